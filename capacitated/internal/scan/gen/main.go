// Command gen writes the vector kernels of package scan. The algorithm is written
// once, in scan.go, over the instruction sets of avx2.go and avx512.go.
package main

import (
	"errors"
	"go/types"
	"log"
	"os"
	"slices"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"golang.org/x/tools/go/packages"
)

// scanPackage supplies field offsets and constants, so that none is written twice.
var scanPackage *types.Package

func main() {
	// purego loads package scan without the files that this command writes.
	if err := errors.Join(os.Chdir(".."), os.Setenv("GOFLAGS", "-tags=purego")); err != nil {
		log.Fatal(err)
	}
	loaded, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax}, ".")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		log.Fatal("loading package scan: ", err)
	}
	scanPackage = loaded[0].Types

	build.Package(".")
	build.ConstraintExpr("!purego")
	declareConstants()
	for _, set := range []instructions{avx2{}, avx512{}} {
		for _, row := range []bool{false, true} {
			for _, screen := range []bool{false, true} {
				(&kernel{instructions: set, row: row, screen: screen}).write()
			}
		}
	}
	writeIndex()
	build.Generate()
}

// field returns the address of a field, by its path in a struct of package scan.
func field(base reg.Register, structName string, path ...string) operand.Mem {
	address := operand.Mem{Base: base}
	current := scanPackage.Scope().Lookup(structName).Type()
	for _, name := range path {
		_, index, _ := types.LookupFieldOrMethod(current, false, scanPackage, name)
		for _, i := range index { // more than one for a field of an embedded struct
			fields := slices.Collect(current.Underlying().(*types.Struct).Fields())
			address = address.Offset(int(types.SizesFor("gc", "amd64").Offsetsof(fields)[i]))
			current = fields[i].Type()
		}
	}
	return address
}

// text begins a function that keeps no pointer to its arguments.
func text(name, signature string) {
	build.TEXT(name, build.NOSPLIT, signature)
	build.Pragma("noescape")
}
