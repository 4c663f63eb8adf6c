// Package split turns a scenario of one region, whose countries are coded in its names, into
// one with a region for each country and the same optimum.
//
// Names decide only where things are reported. Whatever they decide, a technology that reaches
// a commodity in another region is given a trade that carries it, and a limit that covers several
// regions becomes a constraint across them, so the optimum cannot depend on a good guess.
package split
