// Package tidy turns a study into tables with a column for the case and for each unit: long
// ones that hold everything, wide ones with a column for each period, and an IAMC table.
package tidy
