// Package game shares out the gain of a cooperative game with transferable utility: by the
// Shapley value, exact or sampled, and by the nucleolus. It also tests a sharing against the core.
// It knows nothing of energy.
package game
