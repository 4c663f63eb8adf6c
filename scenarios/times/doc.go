// Package times turns a TIMES model, as the DD files of VEDA or xl2times, into a scenario with the
// same optimum. docs/times.md says what becomes of each attribute.
package times
