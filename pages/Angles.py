"""The rows and columns as arrows, before and after QDR's clipping."""

import streamlit as st

from nmf2app import figures, narration
from nmf2app.ui import blocks, controls, shell

analysis = shell.open_page("Angles")
blocks.require_rank_two(analysis)
true_lengths = controls.stored("lengths", 0, 0, 1) == 1
blocks.charts(
    {
        "angles": figures.angles(analysis, true_lengths=true_lengths),
        "angles-after-clipping": figures.angles(analysis, clipped=True, true_lengths=true_lengths),
    }
)
blocks.sentence(narration.widest_pair(analysis), narration.clipping(analysis))
controls.toggle("lengths", "True lengths")
blocks.notes(narration.caveats(analysis))
with blocks.formula():
    st.markdown(
        r"""
The truncated SVD is $M_2 = \hat U \hat V^\top$ with $\hat U = U\sqrt\Sigma$ and
$\hat V = V\sqrt\Sigma$. Row $i$ of $\hat U$ has angle $\psi_i$ and length $d^u_i$, and row $j$ of
$\hat V$ has angle $\phi_j$ and length $d^v_j$:

$$M_2[i,j] = d^u_i \, d^v_j \cos(\psi_i - \phi_j)$$

The blue cone $[\theta_1 - 90^\circ, \theta_2]$ is for rows, the orange cone
$[\theta_2 - 90^\circ, \theta_1]$ for columns. Nothing in one is over 90° from anything in the
other. QDR (for “quadrant”) projects every arrow onto its cone.
"""
    )
shell.next_page("Staircase", "Where do the negative entries sit?")
