package words

import (
	"math"
	"testing"
)

func TestWords(t *testing.T) {
	abc := []string{"a", "b", "c"}
	for _, c := range [][2]string{
		{Number(1234567.8), "1,234,568"}, {Number(-123.45), "-123.5"}, {Number(1.234), "1.23"}, {Number(0.001234), "0.00123"},
		{Number(-1e-12), "0"}, {Number(math.Inf(-1)), "-Inf"}, {Number(math.NaN()), "NaN"}, {Fixed(-999.999, 2), "-1,000.00"},
		{Amount(-1e-7, 2500), "0.000"}, {Amount(3516.581, 1e6), "3,516.58"}, {Digits(0.1+0.2, 10), "0.3"}, {WithUnit("2", ""), "2"},
		{Count(1, "row"), "1 row"}, {Count(0, "day"), "0 days"}, {Count(2, "technology"), "2 technologies"}, {Count(1200, "bus"), "1,200 buses"},
		{List(nil), ""}, {Some(abc, 2), "a and 2 others"}, {Some(abc, 3), "a, b and c"}, {Either(abc[:2]), "a or b"}, {Capital("été"), "Été"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
