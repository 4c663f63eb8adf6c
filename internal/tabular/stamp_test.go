package tabular

import (
	"slices"
	"testing"
	"time"
	_ "time/tzdata" // Windows has no zone files
)

func TestStampsAsPeopleWriteThem(t *testing.T) {
	for want, texts := range map[string][]string{
		"2024-02-29 13:00": {"2024-02-29 13:00:00", "2024-02-29T13:00", "2024/2/29 13:00", "20240229 1300", "2024022913", "202402291300",
			"20240229T130000", "29.02.2024 13:00", "29/2/24 13:00", "29-Feb-2024 1:00 PM", "Feb 29, 2024 1 p.m.", "Thursday, 29 February 2024 13:00",
			"29FEB2024:13:00:00", "the date 2024-02-29 12:59:59", "2024-02-29 13:00:00.000", "29.02.2024 13:00 - 29.02.2024 14:00", "2024年2月29日 13:00",
			"29/02/2024 13h00", "２０２４-０２-２９ １３:００", "February 29th, 2024 at 1:00 PM"},
		"2024-03-01 00:00": {"2024-02-29 24:00", "2024-03-01", "1.3.2024", "1 Mar 2024 12:00 AM"},
	} {
		for _, text := range texts {
			if got, ok := ParseStamp(text, DayFirst); !ok || got.Zoned || ClockText(got.Clock) != want {
				t.Errorf("%q is %s, %v", text, ClockText(got.Clock), ok)
			}
		}
	}
	for _, text := range []string{"2024-07-01T10:00Z", "2024-07-01 12:00:00+02:00", "2024-07-01 12:00 CEST", "2024-07-01T06:00-0400", "2024-07-01 15:30 UTC+5:30"} {
		if got, ok := ParseStamp(text, DayFirst); !ok || !got.Zoned || ClockText(got.Clock-got.Offset) != "2024-07-01 10:00" {
			t.Errorf("%q is %+v, %v", text, got, ok)
		}
	}
	for _, text := range []string{"", "2030", "2023-02-29", "2024-01-01 25:00", "2024-01-01 13:00 PM", "2024-01-01 10:00 IST", "1.5", "winter", "13/13/2024", "12345678"} {
		if _, ok := ParseStamp(text, DayFirst); ok {
			t.Errorf("%q is read as a stamp", text)
		}
	}
	for _, serial := range []float64{45351.5416666, 1709211600, 1709211600000} {
		if got, ok := ParseSerial(serial); !ok || ClockText(got.Clock) != "2024-02-29 13:00" {
			t.Errorf("%v is %s", serial, ClockText(got.Clock))
		}
	}
}

func timelineOf(texts []string) (*Timeline, *StampError) {
	return ReadTimeline(len(texts), func(i int, order DateOrder) (Stamp, bool) { return ParseStamp(texts[i], order) }, DayFirst, MonthFirst)
}

func stampsFrom(start time.Time, step time.Duration, n int, layout string) (texts []string) {
	for i := range n {
		texts = append(texts, start.Add(time.Duration(i)*step).Format(layout))
	}
	return texts
}

// The zone database is the independent answer.
func TestLocalClocksBecomeEvenSteps(t *testing.T) {
	for _, name := range []string{"Europe/Berlin", "Europe/London", "Europe/Helsinki", "America/New_York", "Australia/Sydney", "Pacific/Auckland"} {
		zone, err := time.LoadLocation(name)
		if err != nil {
			t.Fatal(err)
		}
		for layout, step := range map[string]time.Duration{time.DateTime: 15 * time.Minute, time.RFC3339: time.Hour} {
			start := time.Date(2024, 1, 1, 0, 0, 0, 0, zone)
			line, fault := timelineOf(stampsFrom(start, step, int(366*24*time.Hour/step), layout))
			if fault != nil || len(line.Gaps)+len(line.Repeats) > 0 || line.Step != int(step.Minutes()) || !slices.IsSorted(line.Order) {
				t.Fatalf("%s as %s: %v", name, layout, fault)
			}
			want := "2024-01-01 00:00"
			if start.IsDST() {
				want = "2023-12-31 23:00"
			}
			if got := ClockText(line.Clocks[0]); got != want {
				t.Errorf("%s as %s starts at %s", name, layout, got)
			}
		}
	}
}

func TestAMissingHourIsNoClockChangeUnlessTheClockGoesBack(t *testing.T) {
	texts := stampsFrom(time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC), time.Hour, 8784, time.DateTime)
	texts = slices.DeleteFunc(texts, func(text string) bool { return text == "2024-03-31 02:00:00" || text[5:10] == "02-29" })
	if line, _ := timelineOf(texts); len(line.Gaps) != 1 || len(line.LeapDays) != 1 || line.Changes != nil {
		t.Errorf("gaps %v, leap days %v, changes %v", line.Gaps, line.LeapDays, line.Changes)
	}
}

func TestTheOrderOfDayAndMonthFollowsFromTheSteps(t *testing.T) {
	start := time.Date(2024, 2, 1, 0, 0, 0, 0, time.UTC)
	for _, layout := range []string{"02/01/2006 15:04", "1/2/06 3:04 PM"} {
		for _, step := range []time.Duration{6 * time.Hour, 24 * time.Hour} {
			if line, fault := timelineOf(stampsFrom(start, step, 10, layout)); fault != nil || ClockText(line.Clocks[0]) != "2024-02-01 00:00" {
				t.Errorf("%s by %v: %+v, %v", layout, step, line, fault)
			}
		}
		if _, fault := timelineOf(stampsFrom(start, time.Hour, 24, layout)); fault == nil || !fault.Ambiguous {
			t.Errorf("one day as %s: %v", layout, fault)
		}
	}
}
