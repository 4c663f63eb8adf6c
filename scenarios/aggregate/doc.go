// Package aggregate turns a scenario of chronological steps into a smaller one of typical days or weeks.
//
// The days of the year are clustered over all regions together, so that a calm day is calm
// wherever it really was. Extreme days stand for themselves. Every other cluster takes the pattern of
// one of its own days, and each series keeps its duration curve and so its yearly energy. The sequence
// records which typical day stands for each real one, so storage is still followed through the year.
package aggregate
