declare module 'pyodide/pyodide.asm.mjs' {
  const createModule: (settings: unknown) => Promise<never>;
  export default createModule;
}
