// Package decode turns the tree of one case into a model.Scenario: it merges templates,
// evaluates year tables at the periods and fills the model's fields. It reports only what
// the model cannot hold; what the values mean is for the model's own checks.
package decode
