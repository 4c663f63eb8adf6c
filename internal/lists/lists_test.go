package lists

import (
	"math"
	"reflect"
	"strconv"
	"testing"
)

func TestOperations(t *testing.T) {
	odd := func(n int) bool { return n%2 == 1 }
	for name, c := range map[string]struct{ got, want any }{
		"map":               {Map([]int{3, 1}, strconv.Itoa), []string{"3", "1"}},
		"map of nothing":    {Map([]int{}, strconv.Itoa), []string(nil)},
		"make":              {Make(2, strconv.Itoa), []string{"0", "1"}},
		"max of":            {MaxOf([]float64{1, -3, 2}, math.Abs), 3.0},
		"max of negatives":  {MaxOf([]int{1, 2}, func(n int) int { return -n }), 0},
		"filter":            {Filter([]int{3, 2, 1}, odd), []int{3, 1}},
		"filter to nothing": {Filter([]int{2}, odd), []int(nil)},
		"include":           {Include([]int{2}, 1, 2, 1, 3), []int{2, 1, 3}},
		"indices":           {Indices(int32(3)), []int32{0, 1, 2}},
		"pick":              {Pick([]string{"a", "b", "c"}, []int{2, 0, 2}), []string{"c", "a", "c"}},
		"sum in order":      {Sum([]float64{1e17, 1, -1e17, 2}), 2.0},
		"sum of":            {SumOf([]string{"ab", "c"}, func(s string) int { return len(s) }), 3},
	} {
		if !reflect.DeepEqual(c.got, c.want) {
			t.Errorf("%s: got %#v, want %#v", name, c.got, c.want)
		}
	}
}
