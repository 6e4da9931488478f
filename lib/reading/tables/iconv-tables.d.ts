// iconv-lite ships no types for its tables.
declare module 'iconv-lite/encodings/*.js' {
  const tables: Record<string, string | { chars: string }>;
  export default tables;
}
