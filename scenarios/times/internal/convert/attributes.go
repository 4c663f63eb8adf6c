package convert

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/words"
	"intertie/scenarios/times/internal/dd"
)

// attribute describes a set or a parameter that is read.
type attribute struct {
	// indices has a letter for each: region, process, commodity or group, slice, user constraint, year,
	// h for a year or an end of the horizon, $ for a currency, one of the choices, or x for anything else.
	indices string
	// usual is the option for interpolation where the data give none.
	usual int
}

// choices are the labels that some indices take.
var choices = map[byte][]string{'b': {"UP", "LO", "FX", "N"}, 'i': {"IN", "OUT"}, 'd': {"IMP", "EXP"}, 'e': {"LHS", "RHS"}, 'l': levelNames}

// sets are the attributes that have members, and no values.
var sets = strings.Fields(`REG MILESTONYR TS_GROUP TS_MAP PRC_DESC PRC_VINT PRC_RCAP PRC_TSL PRC_MAP TOP PRC_ACTUNT TOP_IRE COM_DESC COM_PEAK
	COM_TSL COM_LIM COM_UNIT COM_TMAP COM_GMAP NRG_TMAP UC_N UC_R_EACH UC_R_SUM UC_T_EACH UC_T_SUCC UC_T_SUM UC_ATTR`)

// The usual options: most data hold in all years, and a bound in its own period.
const (
	everywhere = 3
	ownPeriod  = 10
)

// attributes are all that the conversion knows. One that it does not use where it is given is reported.
var attributes = func() map[string]attribute {
	known := map[string]attribute{}
	add := func(usual int, byIndices map[string]string) {
		for indices, names := range byIndices {
			for name := range strings.FieldsSeq(names) {
				known[name] = attribute{indices, usual}
			}
		}
	}
	add(everywhere, map[string]string{
		"": "G_DYEAR G_TLIFE", "x": "B E REG MILESTONYR", "rs": "G_YRFR", "rls": "TS_GROUP", "rss": "TS_MAP", "ry$": "G_DRATE",
		"rp": "PRC_DESC PRC_VINT PRC_RCAP PRC_CAPACT NCAP_START", "rpl": "PRC_TSL", "rxp": "PRC_MAP", "rpci": "TOP", "rpcx": "PRC_ACTUNT", "rcrcp": "TOP_IRE",
		"rc": "COM_DESC COM_PEAK", "rcl": "COM_TSL", "rcb": "COM_LIM", "rcx": "COM_UNIT", "rxc": "COM_TMAP COM_GMAP NRG_TMAP",
		"ryp":  "NCAP_TLIFE NCAP_ELIFE NCAP_ILED NCAP_DRATE NCAP_DLIFE NCAP_DELIF NCAP_DLAG NCAP_PASTI PRC_RESID STG_EFF NCAP_CEH",
		"ryp$": "NCAP_COST NCAP_ITAX NCAP_ISUB NCAP_FOM NCAP_FTAX NCAP_FSUB NCAP_DCOST ACT_COST",
		"rypb": "NCAP_AFA NCAP_CHPR", "rypsb": "NCAP_AF NCAP_AFS", "ryps": "NCAP_PKCNT", "rypc": "PRC_ACTFLO", "rypcb": "FLO_MARK",
		"rypcs": "ACT_EFF VDA_FLOP ACT_FLO NCAP_AFC FLO_PKCOI", "rypccs": "FLO_EMIS FLO_EFF", "rypcs$": "FLO_COST FLO_DELIV FLO_TAX FLO_SUB",
		"rypcsrd$": "IRE_PRICE", "rypcrcs": "IRE_FLO", "rphhb": "ACT_CUM", "rpchhb": "FLO_CUM", "rhhcb": "COM_CUMNET COM_CUMPRD",
		"ryc": "COM_PROJ COM_PKRSV", "rycs": "COM_FR COM_IE COM_PKFLX", "rycc": "COM_AGG VDA_EMCB", "rycs$": "COM_TAXNET COM_CSTNET COM_SUBNET COM_TAXPRD COM_CSTPRD COM_SUBPRD",
		"u": "UC_N", "ru": "UC_R_EACH UC_R_SUM", "rux": "UC_T_EACH UC_T_SUCC UC_T_SUM", "ruexx": "UC_ATTR", "ury": "UC_TIME", "ub": "UC_RHS", "rub": "UC_RHSR",
		"ueryp": "UC_CAP UC_NCAP", "ueryps": "UC_ACT", "uerypcs": "UC_FLO", "uerypcsd": "UC_IRE", "uerycs": "UC_COMPRD UC_COMNET UC_COMCON",
	})
	add(ownPeriod, map[string]string{
		"rypb": "NCAP_BND CAP_BND", "rypsb": "ACT_BND", "rypcsb": "FLO_BND STGIN_BND STGOUT_BND", "rypccsb": "FLO_SHAR", "rycsb": "COM_BNDNET COM_BNDPRD", "rycsrdb": "IRE_BND",
		"xycsdb": "IRE_XBND",
		"uyb":    "UC_RHST", "uysb": "UC_RHSTS", "ruyb": "UC_RHSRT", "ruysb": "UC_RHSRTS",
	})
	return known
}()

// Attributes lists the sets and parameters that are supported.
func Attributes() []string { return slices.Sorted(maps.Keys(attributes)) }

// idle are the symbols that only declare labels or shape reports, that TIMES works out anew, or that
// it reads only under TIMESED, a switch that is refused.
var idle = strings.Fields(`ALL_REG ALL_TS COM PRC COM_GRP CUR DATAYEAR MODLYEAR PASTYEAR M D RPT_OPT
	UNITS UNITS_ACT UNITS_CAP UNITS_COM UNITS_MONY PRC_CAPUNT COM_ELAST COM_ELASTX COM_STEP COM_VOC`)

// check says what is wrong with a record, in words that follow the attribute's name.
func (a attribute) check(symbol *dd.Symbol, record dd.Record) error {
	switch isSet := slices.Contains(sets, symbol.Name); {
	case isSet && !symbol.IsSet:
		return errors.New("is a set, and not a parameter")
	case !isSet && symbol.IsSet:
		return errors.New("is a parameter, and not a set")
	case len(record.Labels) != len(a.indices):
		return fmt.Errorf("takes %s, not %d", words.Count(len(a.indices), "label"), len(record.Labels))
	case math.IsInf(record.Value, 0) && (!strings.HasSuffix(a.indices, "b") || strings.HasPrefix(symbol.Name, "NCAP_AF") || symbol.Name == "FLO_SHAR"):
		return errors.New("must be finite")
	}
	for i, label := range record.Labels {
		year, err := strconv.Atoi(label)
		switch index, isYear := a.indices[i], err == nil && year >= 0 && year <= lastYear; {
		case index == 'y' && !isYear:
			return fmt.Errorf("takes a year where it has %q", label)
		case index == 'h' && !isYear && label != "BOH" && label != "EOH":
			return fmt.Errorf("takes a year, BOH or EOH where it has %q", label)
		case choices[index] != nil && !slices.Contains(choices[index], label):
			return fmt.Errorf("takes %s where it has %q", words.Either(choices[index]), label)
		}
	}
	return nil
}
