// SheetJS exports its .xls parser without declaring it. Using it in place of `read` leaves the other formats unbundled.
import '@e965/xlsx';

declare module '@e965/xlsx' {
  export function parse_xlscfb(stream: Uint8Array, options: ParsingOptions): WorkBook;
}
