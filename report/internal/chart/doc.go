// Package chart draws figures with gonum/plot, as PNG and SVG at once.
//
// A Figure is a title, a legend and one or more panels. Axes, grids, bars, lines, labels, boxes
// and heat maps are gonum's. The figure around them is ours, because gonum's legend is one column
// that lies over the data and its title is one line. So is the flow map, which it lacks.
// Our own lengths are in points, from the top left.
package chart
