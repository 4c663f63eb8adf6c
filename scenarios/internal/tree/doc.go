// Package tree holds a scenario file as nodes that remember where they were written.
// Nodes are never changed once built: Merge shares what it leaves alone, so a case or an
// edit costs only as much as it touches.
package tree
