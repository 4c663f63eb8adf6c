// Package digest adds up the tables of a study once, so that the workbook, the page and the
// plots all show the same numbers.
package digest
