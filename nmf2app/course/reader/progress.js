// What the reader has done. It is kept in the browser where that is allowed, and else in memory.

const STORAGE_KEY = "nmf2-course-1";
const MAX_ATTEMPTS = 200;

/**
 * `draw` counts "Another one", `checks` is by instance, and `spent` lists those that earn no tick.
 * A record may also have `typed`, the answers so far, and `attempts`, those that were checked.
 */
const untouched = () => ({ draw: 0, checks: {}, spent: [], ticked: null });
const isObject = (value) => typeof value === "object" && value !== null;
const isRecord = (value) => isObject(value) && Number.isSafeInteger(value.draw) && value.draw >= 0 && isObject(value.checks) && Array.isArray(value.spent);

export function createProgress() {
  let saved = { name: "", lessons: {} };
  let isKept = true;

  /** Reading before each use keeps two tabs from undoing each other's ticks. */
  function load() {
    try {
      const stored = isKept && JSON.parse(localStorage.getItem(STORAGE_KEY));
      if (typeof stored?.name === "string" && isObject(stored.lessons)) saved = stored;
    } catch {
      // Damaged or blocked storage counts as empty, and `store` finds out which it is.
    }
    return saved;
  }

  function store() {
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify(saved));
    } catch {
      isKept = false;
    }
  }

  function of(key) {
    const record = load().lessons[key];
    return isRecord(record) ? record : untouched();
  }

  function change(key, changes) {
    const record = { ...of(key), ...changes };
    saved.lessons[key] = record;
    store();
  }

  function attemptsAt(key) {
    const { attempts } = of(key);
    return Array.isArray(attempts) ? attempts.filter((attempt) => isObject(attempt?.answers)) : [];
  }

  load();
  store();
  return {
    of,
    change,
    attemptsAt,
    addAttempt: (key, attempt) => change(key, { attempts: [...attemptsAt(key), attempt].slice(0, MAX_ATTEMPTS) }),
    get name() {
      return load().name;
    },
    set name(name) {
      load().name = name;
      store();
    },
    get isKept() {
      return isKept;
    },
  };
}

/** Which of `count` instances a name gets. Case and spacing do not matter, and no name starts at 0. */
export function instanceFor(name, key, draw, count) {
  const plain = name.normalize("NFKC").toLowerCase().split(/\s+/).filter(Boolean).join(" ");
  // This is the hash FNV-1a, whose high bits are the well-mixed ones.
  let hash = 2166136261;
  for (const letter of `${plain}/${key}`) hash = Math.imul(hash ^ letter.codePointAt(0), 16777619);
  return ((plain ? hash >>> 8 : 0) + draw) % count;
}
