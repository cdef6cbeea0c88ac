/** @type {(options: object) => void} */
const swagger = Reflect.get(window, "SwaggerUIBundle");

/**
 * Swagger UI sends a field that was left alone as an empty part, which would be judged as an empty file.
 * @param {{body?: unknown}} request
 * @returns {{body?: unknown}}
 */
function withoutUnusedFields(request) {
  const form = request.body;
  if (!(form instanceof FormData)) return request;
  for (const name of ["input", "output", "route", "file"]) {
    if (form.get(name) === "") form.delete(name);
  }
  return request;
}

/** The document names its server ".", which is this address. */
const service = new URL(".", location.href).href.replace(/\/$/, "");

/**
 * `multipart/mixed` is in the document for the sake of a Java generator. Swagger UI would send JSON for it.
 * @type {(spec: object) => object}
 */
function adapted(spec) {
  const copy = JSON.parse(JSON.stringify(spec), (key, value) => (key === "multipart/mixed" ? undefined : value));
  return { ...copy, servers: [{ url: service }] };
}

/** @type {(update: (spec: object) => object) => (spec: object) => object} */
const adapting = (update) => (spec) => update(adapted(spec));

swagger({
  url: `${service}/openapi.yaml`,
  plugins: [() => ({ statePlugins: { spec: { wrapActions: { updateJsonSpec: adapting } } } })],
  dom_id: "#viewer",
  tryItOutEnabled: true,
  requestInterceptor: withoutUnusedFields,
  // The validator is an outside service, and highlighting stalls on a long route.
  validatorUrl: null,
  syntaxHighlight: false,
});
