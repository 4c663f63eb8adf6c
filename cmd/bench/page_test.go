package main

import "testing"

func TestBetweenMarkersReplacesOnlyItsOwnTable(t *testing.T) {
	const other = "<!-- bench:a -->\nkept\n<!-- /bench:a -->\n"
	got, err := betweenMarkers(other+"<!-- bench:b -->\nold\n<!-- /bench:b -->\nend\n", "b", "new\n")
	if want := other + "<!-- bench:b -->\nnew\n<!-- /bench:b -->\nend\n"; err != nil || got != want {
		t.Errorf("got %q and %v, want %q", got, err, want)
	}
	if _, err := betweenMarkers(other+"<!-- bench:b -->\n", "b", "new\n"); err == nil {
		t.Error("a page without the closing marker was accepted")
	}
}
