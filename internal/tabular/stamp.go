package tabular

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/width"
)

// DateOrder says how to read 01/02/2024.
type DateOrder uint8

// The orders of a date whose year comes last.
const (
	DayFirst DateOrder = iota
	MonthFirst
)

// Stamp is a reading of a clock, to the minute.
type Stamp struct {
	// Clock counts minutes from the start of 1970 on that clock.
	Clock int
	// Offset is the minutes by which the clock is ahead of UTC, if Zoned.
	Offset int
	Zoned  bool
}

// MinutesPerDay and MinutesPerHour relate a Stamp's unit to others.
const MinutesPerDay, MinutesPerHour = 1440, 60

// StampLayout is the one way in which intertie writes a stamp.
const StampLayout = "2006-01-02 15:04"

// ClockTime returns a clock's reading as a time in UTC.
func ClockTime(clock int) time.Time { return time.Unix(60*int64(clock), 0).UTC() }

// ClockText writes a clock's reading in StampLayout.
func ClockText(clock int) string { return ClockTime(clock).Format(StampLayout) }

var (
	weekday = regexp.MustCompile(`^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +`)
	// The groups of each form of date are its three parts, in the order written.
	yearFirst  = regexp.MustCompile(`^(\d{4}) ?[-/.年] ?(\d\d?|\pL{3,}) ?[-/.月] ?(\d\d?)日?|^(\d{4})(\d\d)(\d\d)`)
	yearLast   = regexp.MustCompile(`^(\d\d?)(?:[-/.] ?(\d\d?)[-/.] ?|(?:st|nd|rd|th)?[-/. ]{0,2}(\pL{3,})[-/., ]{0,2})(\d{4}|\d\d\b)`)
	monthNamed = regexp.MustCompile(`^(\pL{3,})[-/. ] ?(\d\d?)(?:st|nd|rd|th)?[-/, ] ?(\d{4}|\d\d\b)`)
	timeOfDay  = regexp.MustCompile(`^(?:[ ,t_:]*(?:at )?(\d\d?)(?:[:.h]?(\d\d)(?:[:.]?(\d\d)(?:[.,]\d+)?)?|h)? ?(?:([ap])\.?m\.?)?)? ?\(?([a-z]{1,4})?(?:([-+])(\d\d?):?(\d\d)?)?\)?$`)
	monthNames = strings.Fields("january february march april may june july august september october november december")
	// zones are the abbreviations that mean one offset, in hours, wherever they are used.
	zones = map[string]int{"z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "bst": 1, "cet": 1, "cest": 2, "eet": 2, "eest": 3, "sast": 2, "jst": 9,
		"aest": 10, "aedt": 11, "nzst": 12, "nzdt": 13, "edt": -4, "est": -5, "cdt": -5, "mdt": -6, "mst": -7, "pdt": -7, "pst": -8}
)

// ParseStamp reads a date with or without a time of day. Of an interval it reads the start.
func ParseStamp(text string, order DateOrder) (Stamp, bool) {
	text = strings.TrimPrefix(text, DatePrefix)
	if n := len(text); n == len(StampLayout) || n == len(time.DateTime) { // most stamps take this short way
		if t, err := time.Parse(time.DateTime[:n], text); err == nil {
			return stampOf(t), true
		}
	}
	text, _, _ = strings.Cut(strings.ToLower(width.Fold.String(text)), " - ")
	date, rest, ok := parseDate(weekday.ReplaceAllString(strings.TrimSpace(text), ""), order)
	parts := timeOfDay.FindStringSubmatch(rest)
	if !ok || parts == nil {
		return Stamp{}, false
	}
	hour, minute, second := whole(parts[1]), whole(parts[2]), whole(parts[3])
	if half := parts[4]; half != "" {
		ok, hour = hour >= 1 && hour <= 12, hour%12+12*strings.Index("ap", half)
	}
	sinceMidnight := time.Duration(hour*3600+minute*60+second) * time.Second
	stamp := stampOf(date.Add(sinceMidnight))
	zone, known := zones[parts[5]]
	stamp.Offset, stamp.Zoned = MinutesPerHour*zone, known || parts[6] != ""
	if ahead := MinutesPerHour*whole(parts[7]) + whole(parts[8]); parts[6] == "-" {
		stamp.Offset -= ahead
	} else {
		stamp.Offset += ahead
	}
	const furthest = 14 * MinutesPerHour
	return stamp, ok && (known || parts[5] == "") && minute < 60 && second < 60 && sinceMidnight <= 24*time.Hour && max(stamp.Offset, -stamp.Offset) <= furthest
}

// ParseSerial reads the numbers that stand for times from 1955 to 2119: Excel's days, and Unix seconds and milliseconds.
func ParseSerial(v float64) (Stamp, bool) {
	switch {
	case v > 20_000 && v < 80_000:
		t, err := excelize.ExcelDateToTime(v, false)
		return stampOf(t), err == nil
	case v > 1e11 && v < 4.7e12:
		return ParseSerial(v / 1000)
	case v > 1e8 && v < 4.7e9:
		return Stamp{Clock: stampOf(time.Unix(int64(v), 0)).Clock, Zoned: true}, true
	}
	return Stamp{}, false
}

// stampOf rounds, because a spreadsheet's 01:00 is often saved as 00:59:59.
func stampOf(t time.Time) Stamp { return Stamp{Clock: int(t.Round(time.Minute).Unix() / 60)} }

func whole(digits string) int {
	n, _ := strconv.Atoi(digits) // 0 for none
	return n
}

// parseDate returns the date at the start of a text, and what follows it.
func parseDate(text string, order DateOrder) (date time.Time, rest string, ok bool) {
	var year, month, day string
	m := yearFirst.FindStringSubmatch(text)
	if m != nil {
		year, month, day = m[1]+m[4], m[2]+m[5], m[3]+m[6]
	} else if m = monthNamed.FindStringSubmatch(text); m != nil {
		month, day, year = m[1], m[2], m[3]
	} else if m = yearLast.FindStringSubmatch(text); m != nil {
		if day, month, year = m[1], m[2]+m[3], m[4]; order == MonthFirst && m[2] != "" {
			day, month = month, day
		}
	} else {
		return date, "", false
	}
	y, number := whole(year), whole(month)
	if len(year) == 2 { // as Excel reads it
		y = 1950 + (y+50)%100
	}
	for i, name := range monthNames {
		if strings.HasPrefix(name, month) {
			number = i + 1
		}
	}
	date = time.Date(y, time.Month(number), whole(day), 0, 0, 0, 0, time.UTC)
	return date, text[len(m[0]):], y >= 1900 && y <= 2300 && int(date.Month()) == number && date.Day() == whole(day)
}
