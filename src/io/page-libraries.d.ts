// The page's two libraries are classic scripts, which leave the globals uPlot and ol.
/// <reference types="uplot" />
declare const ol: typeof import('ol/dist/ol.js').default;
