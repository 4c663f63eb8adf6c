// Package figures chooses the plots of a study and fills them with its numbers. A region or a
// technology keeps one colour in every plot; when there are too many for colours to tell apart,
// a plot becomes a heat map or lumps the smallest together. A case must have a plan, except for its Convergence.
package figures
