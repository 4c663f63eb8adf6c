package lp_test

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"testing"

	"intertie/internal/shared"
	"intertie/model/lp"
)

func TestNetlibSizes(t *testing.T) {
	file, err := os.Open(shared.Path(t, "netlib", "optima.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	records, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range records[1:] {
		mps, err := lp.ReadMPSFile(shared.Path(t, "netlib", want[1], want[0]+".mps.gz"))
		if err != nil {
			t.Error(err)
			continue
		}
		p := mps.Problem
		if err := p.Validate(); err != nil {
			t.Errorf("%s: %v", want[0], err)
		}
		rows, entries := 0, 0 // the reference leaves out free rows
		byRow := p.A.Transpose(p.NumRows())
		for i := range p.NumRows() {
			if !math.IsInf(p.RowLower[i], 0) || !math.IsInf(p.RowUpper[i], 0) {
				rows++
				entries += int(byRow.Start[i+1] - byRow.Start[i])
			}
		}
		got := [3]string{strconv.Itoa(rows), strconv.Itoa(p.NumCols()), strconv.Itoa(entries)}
		if got != [3]string(want[2:5]) {
			t.Errorf("%s has rows, columns and entries %v, want %v", want[0], got, want[2:5])
		}
	}
}

func TestPGP2Blocks(t *testing.T) {
	mps, err := lp.ReadMPSFile(shared.Path(t, "blocks", "pgp2.mps.gz"))
	if err != nil {
		t.Fatal(err)
	}
	blocks, err := lp.ReadDecFile(shared.Path(t, "blocks", "pgp2.dec"), mps.Problem)
	if err != nil {
		t.Fatal(err)
	}
	if err := blocks.Validate(); err != nil {
		t.Fatal(err)
	}
	sharedCols := 0
	for _, block := range blocks.ColBlock {
		if block == lp.Shared {
			sharedCols++
		}
	}
	if len(blocks.Names) != 576 || sharedCols != 4 {
		t.Errorf("%d blocks and %d shared columns, want 576 outcomes and 4 capacities", len(blocks.Names), sharedCols)
	}
}
