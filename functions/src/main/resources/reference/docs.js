// Starts Swagger UI, which the page has loaded as a plain script.

const api = location.origin + (document.body.dataset.base ?? "");

/** The document names a laptop as its server. Requests go to whoever served this page, under its stage. */
function thisServer() {
  /** @param {(spec: object) => unknown} update */
  const updateJsonSpec = (update) => (/** @type {object} */ spec) => update({ ...spec, servers: [{ url: api }] });
  return { statePlugins: { spec: { wrapActions: { updateJsonSpec } } } };
}

/** @type {(options: object) => unknown} */
const startSwaggerUi = Reflect.get(globalThis, "SwaggerUIBundle");

startSwaggerUi({
  url: `${api}/openapi.yaml`,
  dom_id: "#reference",
  plugins: [thisServer],
  deepLinking: true,
  docExpansion: "none",
  defaultModelsExpandDepth: 0,
  validatorUrl: null,
});
