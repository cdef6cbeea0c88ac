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

swagger({
  // In full, so that the document's server, ".", is found beside it behind a proxy's sub-path.
  url: new URL("openapi.yaml", location.href).href,
  dom_id: "#viewer",
  tryItOutEnabled: true,
  requestInterceptor: withoutUnusedFields,
  // The validator is an outside service, and highlighting stalls on a long route.
  validatorUrl: null,
  syntaxHighlight: false,
});
