package words

import "math"

// Duration gives an estimate of some seconds as "40 seconds", "12 minutes" or "3 hours", rounded up.
func Duration(seconds float64) string {
	switch {
	case seconds <= 90:
		return Count(max(1, int(math.Ceil(seconds))), "second")
	case seconds <= 90*60:
		return Count(int(math.Ceil(seconds/60)), "minute")
	}
	return Count(int(math.Ceil(seconds/3600)), "hour")
}
