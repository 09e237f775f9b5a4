import assert from "node:assert/strict";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import * as fc from "fast-check";
import { markup, slot, t } from "../../mod.ts";
import { check } from "../support/generators.ts";
import { logged, throughLogTape, throughPino } from "./loggers.ts";

const SECRET = "s3cret", PUBLIC = "pub1ic";

function hidden(redact, use) {
  const texts = ["json", "styled"].map((format) => logged({ format, redact }, use));
  for (const text of texts) assert.ok(!text.includes(SECRET), text);
  assert.match(logged({ format: "json" }, use), RegExp(SECRET));
  return JSON.parse(texts[0]);
}

class Private {
  #members;
  constructor(members) {
    this.#members = members;
  }
  toJSON() {
    return this.#members;
  }
}

/** Each holds `value` under `key`, beside something that is no secret. */
const HOLDERS = {
  object: (key, value) => ({ [key]: value, open: PUBLIC }),
  frozen: (key, value) => Object.freeze(HOLDERS.object(key, value)),
  bare: (key, value) => Object.assign(Object.create(null), HOLDERS.object(key, value)),
  instance: (key, value) => Object.assign(new class {}(), HOLDERS.object(key, value)),
  getter: (key, value) =>
    Object.defineProperty({ open: PUBLIC }, key, { get: () => value, enumerable: true }),
  toJSON: (key, value) => ({ toJSON: () => HOLDERS.object(key, value) }),
  private: (key, value) => new Private(HOLDERS.object(key, value)),
  renaming: (key, value) => ({
    [key]: value,
    toJSON() {
      return { renamed: this[key], open: PUBLIC };
    },
  }),
  proxy: (key, value) =>
    new Proxy({ [key]: undefined, open: PUBLIC }, {
      get: (target, name) => name === key ? value : target[name],
    }),
  map: (key, value) => new Map([[key, value], ["open", PUBLIC]]),
  numbered: (key, value) => new Map([[key === "7" ? 7 : key, value], [8, PUBLIC]]),
  foreign: (key, value) =>
    runInNewContext("(pairs) => new Map(pairs)")([...HOLDERS.map(key, value)]),
  array: (key, value) => [PUBLIC, { [key]: value }],
  set: (key, value) => new Set(HOLDERS.array(key, value)),
  error: (key, value) => Object.assign(new Error(PUBLIC), { [key]: value }),
  cyclic(key, value) {
    const holder = HOLDERS.object(key, value);
    return Object.assign(holder, { child: { parent: holder } });
  },
};
const PLAIN_HOLDERS = ["object", "frozen", "bare", "instance", "getter", "toJSON", "array"];

function show(value) {
  return inspect(value, { depth: null, getters: true, showHidden: true, breakLength: Infinity });
}

function failure(members, options) {
  return Object.assign(new Error("failed", options), members);
}

const own = (use) => (options, key, value) =>
  logged(options, (log) => use(log, { [key]: value }, key));

/** Each logs `value` under `key`, and names the keys that a path has before that one. */
const ROUTES = {
  fields: [[], own((log, fields) => log.info("m", fields))],
  fieldsFirst: [[], own((log, fields) => log.info(fields, "m"))],
  message: [[], own((log, fields) => log.info(fields))],
  wrapped: [[], own((log, fields) => log.info("m", [fields]))],
  child: [[], own((log, fields) => log.child(fields).child({}).info("m"))],
  bound: [
    [],
    (options, key, value) =>
      logged({ ...options, fields: { [key]: value } }, (log) => log.info("m")),
  ],
  stringified: [
    [],
    own((log, fields, key) => log.info(slot(key, { format: JSON.stringify }), fields)),
  ],
  inspected: [[], own((log, fields, key) => log.info(t`a ${slot(key, { format: show })}`, fields))],
  refused: [[], own((log, fields, key) => log.info(slot(key, { type: "number" }), fields))],
  error: [["error"], own((log, fields) => log.error(failure(fields)))],
  errorAsFields: [["error"], own((log, fields) => log.error("m", failure(fields)))],
  renamedError: [["error"], own((log, fields) => log.error(failure(fields), { error: 1 }))],
  thirdError: [
    ["error"],
    own((log, fields) => log.error("m", { error: 1, err: 2 }, failure(fields))),
  ],
  cause: [
    ["error", "cause"],
    own((log, fields) => log.error(failure({}, { cause: failure(fields) }))),
  ],
  aggregate: [
    ["error", "errors"],
    own((log, fields) => log.error(new AggregateError([failure(fields)]))),
  ],
  logTape: [
    [],
    (options, key, value) => throughLogTape(options, (log) => log.info("m", { [key]: value })),
  ],
  placeholder: [
    [],
    (options, key, value) =>
      throughLogTape(options, (log) => log.info(`{${key}} {*}`, { [key]: value })),
  ],
  pino: [
    [],
    (options, key, value) =>
      throughPino(options, {}, (log) => log.child({ [key]: value }).info({ [key]: 1 }, "m")),
  ],
};

const SPELLINGS = [
  (keys) => keys.join("."),
  (keys) => keys.join(".").toUpperCase(),
  (keys) => keys.map((key) => `[${JSON.stringify(key)}]`).join(""),
  (keys) => [...keys.slice(0, -1).map(() => "*"), keys.at(-1)].join("."),
  (keys) => `**.${keys.at(-1)}`,
  (keys) => `${keys.join(".").slice(0, -1)}${keys.at(-1) === "7" ? "7" : "*"}`,
];

Deno.test("redact hides what a path names on every route, and nothing else", () => {
  const step = fc.tuple(
    fc.constantFrom(...Object.keys(HOLDERS)),
    fc.constantFrom("pin", "7", "token"),
  );
  return check(
    1000,
    fc.property(
      fc.constantFrom(...Object.keys(ROUTES)),
      fc.constantFrom("user", "level", "msg2", "value"),
      fc.array(step, { minLength: 1, maxLength: 3 }),
      fc.constantFrom(...SPELLINGS),
      fc.constantFrom("json", "styled"),
      (route, first, steps, spell, format) => {
        // pino's own JSON holds no map, set or error, and its `level` is the record's.
        fc.pre(
          route !== "pino" ||
            (first !== "level" && steps.every(([kind]) => PLAIN_HOLDERS.includes(kind))),
        );
        const [before, write] = ROUTES[route];
        const value = steps.reduceRight((inner, [kind, key]) => HOLDERS[kind](key, inner), SECRET);
        const path = spell([...before, first, ...steps.map(([, key]) => key)]);
        const bare = write({ format }, first, value);
        const text = write({ format, redact: [path] }, first, value);
        assert.ok(!text.includes(SECRET), text);
        if (bare.includes(SECRET)) assert.ok(text.includes("[Redacted]"), text);
        if (!path.includes("*") && bare.includes(PUBLIC)) assert.ok(text.includes(PUBLIC), text);
        const withoutTimes = (output) => output.replace(/"time":\d+|\bat .*?:\d+:\d+/g, "");
        const untouched = write({ format, redact: ["other.pin"] }, first, value);
        if (route !== "inspected") assert.equal(withoutTimes(untouched), withoutTimes(bare));
      },
    ),
  );
});

Deno.test("a formatter gets a value of the same class, with only the secret replaced", () => {
  class User {
    #title = "Dr";
    name = "Ada";
    password = SECRET;
    born = new Date(0);
    #session = { token: SECRET };
    get session() {
      return this.#session;
    }
    greet() {
      return `${this.#title} ${this.name}`;
    }
  }
  const user = new User();
  const format = (it) =>
    [it instanceof User, it.greet(), it.born.getTime(), it.password, it.session.token].join();
  const { msg } = hidden(
    ["user.password", "**.token"],
    (log) => log.info(slot("user", { format }), { user }),
  );
  assert.equal(msg, "true,Dr Ada,0,[Redacted],[Redacted]");
  assert.equal(user.password, SECRET);
  const same = slot("user", { format: (it) => `${it === user}` });
  assert.match(logged({ redact: ["user.pin"] }, (log) => log.info(same, { user })), /true/);
});

Deno.test("an object's own code cannot pass a secret on under another name", () => {
  class Account {
    #id = 7;
    password = SECRET;
    keys = [`${SECRET}!`];
    toJSON() {
      return { id: this.#id, login: `ada:${this.password}`, all: this.keys.map((key) => key) };
    }
  }
  const fields = {
    account: new Account(),
    pin: SECRET,
    get hint() {
      return `is ${this.pin}`;
    },
  };
  const { account, hint } = hidden(
    ["account.password", "account.keys", "pin"],
    (log) => log.info("m", fields),
  );
  assert.deepEqual([account, hint], [
    { id: 7, login: "[Redacted]", all: ["[Redacted]"] },
    "is [Redacted]",
  ]);
});

Deno.test("a path may name a field as the caller or as the record does", () => {
  const error = failure({ pin: SECRET });
  hidden(["err.pin"], (log) => log.error(error, { error: 1 }));
  hidden(["fields.level"], (log) => log.info("m", { level: SECRET }));
  hidden(["value"], (log) => log.info("m", SECRET));
  hidden(["value.pin"], (log) => log.info("m", new Map([["pin", SECRET]])));
  hidden(["h[*][1]"], (log) => log.info("m", { h: new Headers({ cookie: SECRET }) }));
  hidden(["users.pin"], (log) => log.info("m", { users: new Map([[1, { pin: SECRET }]]) }));
  hidden(["pin", "error.pin"], (log) => log.error(markup("{pin}"), error));
  assert.equal(hidden(["error"], (log) => log.error("m", error)).error, "[Redacted]");
  assert.equal(hidden(["error"], (log) => log.error(new Error(SECRET))).msg, "[Redacted]");
});

Deno.test("an error's message that is a secret is taken out of its stack too", () => {
  const { error } = hidden(["error.message"], (log) => log.error(new RangeError(SECRET)));
  assert.match(error.stack, /^RangeError: \[Redacted\]\n +at /);
});

Deno.test("headers, requests and collections of other libraries are searched too", () => {
  const request = new Request("https://a.test/", { headers: { cookie: SECRET, accept: "a" } });
  const format = ({ method, headers }) =>
    `${method} ${headers.get("accept")} ${headers.get("cookie")}`;
  const { msg } = hidden(
    ["request.headers.cookie"],
    (log) => log.info(slot("request", { format }), { request }),
  );
  assert.equal(msg, "GET a [Redacted]");
  const cache = new class {
    #items = new Map([["pin", SECRET], ["n", 1]]);
    entries() {
      return this.#items.entries();
    }
    [Symbol.iterator]() {
      return this.entries();
    }
  }();
  const record = hidden(
    ["cache.pin", "bytes[1]"],
    (log) => log.info("m", { cache, bytes: Uint8Array.of(1, 2) }),
  );
  assert.deepEqual([record.cache, record.bytes], [[["pin", "[Redacted]"], ["n", 1]], [
    1,
    "[Redacted]",
  ]]);
});

Deno.test("LogTape's placeholders and pino's lines lose their secrets and keep the rest", () => {
  const users = [{ name: "Ada", pin: SECRET }];
  assert.equal(
    throughLogTape(
      { redact: ["users.pin"] },
      (log) => log.info("{users[0].name} {{ {users[0]?.pin}", { users }),
    ),
    'INFO  app: Ada { [Redacted] users=[{"name":"Ada","pin":"[Redacted]"}]\n',
  );
  const timestamp = () => ', "time" : 1';
  assert.equal(
    throughPino(
      { redact: ["pin"] },
      { timestamp },
      (log) => log.info({ id: 2n ** 64n, pin: { a: [SECRET] }, b: '"pin":1' }, "m"),
    ),
    'INFO  m id=18446744073709551616 pin=[Redacted] b="\\"pin\\":1"\n',
  );
});
