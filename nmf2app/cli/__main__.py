from nmf2app.cli import main

raise SystemExit(main())
