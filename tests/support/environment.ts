/** Where programs and caches are, on Unix and on Windows. */
const SYSTEM =
  /^(PATH(EXT)?|HOME|USERPROFILE|(LOCAL)?APPDATA|SystemRoot|ComSpec|TMP(DIR)?|TEMP|XDG_CACHE_HOME|DENO_DIR|(DY)?LD_LIBRARY_PATH)$/i;
/** How packages are fetched: proxies, certificates, registries and their tokens. */
const NETWORK = /PROXY|CERT|SSL|TLS|_CA_|REGISTRY|^NPM_|^JSR_URL$|^DENO_AUTH_TOKENS$/i;
/** What CONTRIBUTING.md offers to steer the tests with. */
const SUITE = /^(TINCT_FUZZ_\w+|CHROMIUM|DENORT_BIN)$/;

/** The part of the user's environment that tests may see. It says nothing of colour, time or pagers. */
export function neutralEnvironment(): Record<string, string> {
  const kept = Object.entries(Deno.env.toObject())
    .filter(([name]) => [SYSTEM, NETWORK, SUITE].some((kind) => kind.test(name)));
  return { ...Object.fromEntries(kept), DENO_NO_UPDATE_CHECK: "1", TZ: "UTC" };
}
