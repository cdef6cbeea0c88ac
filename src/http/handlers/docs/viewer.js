/** @type {(options: object) => void} */
const swagger = Reflect.get(window, "SwaggerUIBundle");

swagger({
  url: "openapi.yaml",
  dom_id: "#viewer",
  tryItOutEnabled: true,
  // The validator is an outside service, and highlighting stalls on a long route.
  validatorUrl: null,
  syntaxHighlight: false,
});
