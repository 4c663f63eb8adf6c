// Package study runs a scenario file as the commands do: its cases with their dividends, its
// sweeps, and comparisons of earlier runs.
//
// [Study.Case] is the one place where a file, a case and overrides become a scenario, a baseline
// and settings. Work can be saved in a folder, so that it is not done twice, and spread over a
// Slurm cluster. Package report writes what comes out.
package study
