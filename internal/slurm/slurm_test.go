package slurm

import "testing"

func TestArrayLimit(t *testing.T) {
	for config, want := range map[string]int{
		"MaxArraySize            = 1001\nSchedulerParameters     = (null)\n":                         1001,
		"MaxArraySize            = 0\n":                                                              0,
		"MaxArraySize            = 100001\nSchedulerParameters     = bf_continue,max_array_tasks=50": 50,
	} {
		if got, err := parseArrayLimit(config); got != want || err != nil {
			t.Errorf("%q: got %d, %v", config, got, err)
		}
	}
	if _, err := parseArrayLimit("ClusterName = x"); err == nil {
		t.Error("no error without MaxArraySize")
	}
}
