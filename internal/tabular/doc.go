// Package tabular reads text, numbers and tables as analysts save them: in any common
// encoding, with commas or semicolons, in CSV files or workbooks. What could mean two
// things is refused with its cause, and so is a file beyond the limits on size.
package tabular
