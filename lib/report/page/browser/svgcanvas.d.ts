declare module 'svgcanvas' {
  /** Records what is drawn on it as SVG. */
  export const Context: new (width: number, height: number) => CanvasRenderingContext2D & { getSvg(): SVGSVGElement };
}
