// Package outdir writes results into a folder without losing anything that is there.
//
// A Set stages its files under the folder's Private subfolder and then moves them into place
// together. If a move fails, or the process is killed among the moves, a journal undoes them.
// A manifest records which files are ours, so that stale ones go and no others are touched.
package outdir
