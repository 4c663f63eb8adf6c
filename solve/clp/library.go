package clp

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"sync"
)

// ErrMissing is wrapped by the error of New when Clp's library cannot be loaded.
var ErrMissing = errors.New("the Clp library cannot be loaded")

const installAdvice = `install it (Debian and Ubuntu: apt install coinor-libclp1; Fedora: dnf install coin-or-Clp; ` +
	`macOS: brew install clp; Windows: a 64-bit DLL build from https://github.com/coin-or/Clp/releases), ` +
	`set INTERTIE_CLP_LIBRARY to its path, or use the built-in engine`

// model is a pointer to a Clp_Simplex.
type model uintptr

// library holds the functions of Clp_C_Interface.h that the engine calls.
type library struct {
	newModel    func() model
	deleteModel func(model)
	loadProblem func(m model, cols, rows int32, start, index []int32, value, colLower, colUpper, cost, rowLower, rowUpper []float64)

	setLogLevel, setMaximumIterations, setPerturbation, scaling func(model, int32)
	setPrimalTolerance, setDualTolerance                        func(model, float64)
	copyinStatus                                                func(model, []byte)
	setColSolution                                              func(model, []float64)

	dual, primal             func(m model, valuesPass int32) int32
	status, numberIterations func(model) int32

	statusArray                                           func(model) *byte
	colSolution, rowPrice, infeasibilityRay, unboundedRay func(model) *float64
	freeRay                                               func(model, *float64)
}

func (l *library) functions() map[string]any {
	return map[string]any{
		"Clp_newModel": &l.newModel, "Clp_deleteModel": &l.deleteModel, "Clp_loadProblem": &l.loadProblem,
		"Clp_setLogLevel": &l.setLogLevel, "Clp_setMaximumIterations": &l.setMaximumIterations,
		"Clp_setPerturbation": &l.setPerturbation, "Clp_scaling": &l.scaling,
		"Clp_setPrimalTolerance": &l.setPrimalTolerance, "Clp_setDualTolerance": &l.setDualTolerance,
		"Clp_copyinStatus": &l.copyinStatus, "Clp_setColSolution": &l.setColSolution,
		"Clp_dual": &l.dual, "Clp_primal": &l.primal, "Clp_status": &l.status, "Clp_numberIterations": &l.numberIterations,
		"Clp_statusArray": &l.statusArray, "Clp_getColSolution": &l.colSolution, "Clp_getRowPrice": &l.rowPrice,
		"Clp_infeasibilityRay": &l.infeasibilityRay, "Clp_unboundedRay": &l.unboundedRay, "Clp_freeRay": &l.freeRay,
	}
}

// loaded maps each path that has been opened to its *library, which is never unloaded.
var loaded sync.Map

func findLibrary(path string) (*library, error) {
	if path = cmp.Or(path, os.Getenv("INTERTIE_CLP_LIBRARY")); path != "" {
		l, err := loadLibrary(path)
		if err != nil {
			return nil, fmt.Errorf("%w from %s (%w); %s", ErrMissing, path, err, installAdvice)
		}
		return l, nil
	}
	for _, name := range usualNames() {
		if l, err := loadLibrary(name); err == nil {
			return l, nil
		}
	}
	return nil, fmt.Errorf("%w; %s", ErrMissing, installAdvice)
}

func loadLibrary(path string) (*library, error) {
	if l, ok := loaded.Load(path); ok {
		return l.(*library), nil
	}
	l := new(library)
	if err := bind(path, l.functions()); err != nil {
		return nil, err
	}
	loaded.Store(path, l)
	return l, nil
}
