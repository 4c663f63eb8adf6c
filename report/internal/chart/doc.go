// Package chart draws figures on gonum/plot's canvases, as PNG and SVG at once.
//
// A Figure is a title, a legend and one or more panels. Each part gets its own band, measured
// from its text, so that nothing covers the data. Lengths are in points, from the top left.
package chart
