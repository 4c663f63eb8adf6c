package model

import "intertie/model/lp"

// Study is a scenario file with all its cases solved: what a report is made from.
type Study struct {
	Name        string `json:"name"`
	Description string `json:"description,omitempty"`
	// Source names the file, and Version the program that solved it.
	Source  string `json:"source"`
	Version string `json:"version"`
	// Warnings are those that reading the file gave.
	Warnings []string `json:"warnings,omitempty"`
	Cases    []Case   `json:"cases"`
}

// Case is one solved variant of a study.
type Case struct {
	Name        string `json:"name"`
	Description string `json:"description,omitempty"`
	// InputHash is the SHA-256 of the case's merged input, tables included.
	InputHash string `json:"input_hash"`
	// Settings are the options that shaped the result, as text.
	Settings string `json:"settings"`
	// Inputs are the case's merged input, so that any two cases can be compared.
	Inputs    []Input    `json:"inputs,omitempty"`
	Result    *Result    `json:"result"`
	Dividends *Dividends `json:"dividends,omitempty"`
}

// Finished reports whether neither the case nor its dividends were stopped early.
func (c Case) Finished() bool {
	return c.Result.Status != lp.Stopped && (c.Dividends == nil || c.Dividends.Status != lp.Stopped)
}

// Input is one value of a scenario file as text: a number, a word, a list or a whole year table.
type Input struct {
	Path  []string `json:"path"`
	Value string   `json:"value"`
}
