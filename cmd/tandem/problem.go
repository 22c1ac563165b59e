package main

import (
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/internal/format"
	"github.com/tandem-dispatch/tandem/internal/vroom"
)

// problemSource is a problem's file, with the flags that complete a table of rides.
type problemSource struct {
	file, fleet        input
	vehicles, capacity int
	maxWait            time.Duration

	// read sets isVROOM for a request in VROOM's JSON, and vroom if it is valid.
	isVROOM bool
	vroom   *vroom.Request
}

func (s *problemSource) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.IntVar(&s.vehicles, "vehicles", format.DefaultVehicles, "for a table of rides: start `N` vehicles at the centre of the pickups")
	flags.IntVar(&s.capacity, "capacity", format.DefaultCapacity, "for a table of rides: give each vehicle `N` seats")
	flags.StringVar((*string)(&s.fleet), "fleet", "", "for a table of rides: read the vehicles from `FILE`, CSV or JSON")
	flags.DurationVar(&s.maxWait, "max-wait", format.DefaultMaxWait, "for a table of rides: the longest wait for a pickup")
}

// options checks the flags, and returns those that were given.
func (s *problemSource) options(cmd *cobra.Command) (format.TableOptions, error) {
	var o format.TableOptions
	given := cmd.Flags().Changed
	switch {
	case s.vehicles < 1 || s.vehicles > format.MaxVehicles:
		return o, badInput("--vehicles", "must be from 1 to %d, not %d", format.MaxVehicles, s.vehicles)
	case s.capacity < 1:
		return o, badInput("--capacity", "must be at least 1, not %d", s.capacity)
	case s.maxWait < 0:
		return o, badInput("--max-wait", "cannot be negative, but is %s", s.maxWait)
	case given("fleet") && s.fleet == "":
		return o, badInput("--fleet", "needs the name of a file")
	case given("fleet") && given("vehicles"):
		return o, badInput("--vehicles", "cannot be used with --fleet, which lists the vehicles")
	case given("fleet") && given("capacity"):
		return o, badInput("--capacity", "cannot be used with --fleet, which gives each vehicle its own")
	}
	if given("vehicles") {
		o.Vehicles = s.vehicles
	}
	if given("capacity") {
		o.Capacity = s.capacity
	}
	if given("max-wait") {
		o.MaxWait = &s.maxWait
	}
	return o, nil
}

// read returns the problem, and the moment from which its time limit runs.
func (s *problemSource) read(cmd *cobra.Command) (*dispatch.Problem, time.Time, error) {
	began := time.Now()
	options, err := s.options(cmd)
	if err != nil {
		return nil, began, err
	}
	if s.fleet != "" {
		if options.Fleet, err = s.readFleet(cmd); err != nil {
			return nil, began, err
		}
	}
	data, err := s.file.read(cmd)
	if err != nil {
		return nil, began, err
	}
	if s.file == stdin || s.fleet == stdin {
		began = time.Now() // a slow producer must not use up the search's time
	}
	file, err := unlessInterrupted(cmd, s.file, func() (format.File, error) { return format.ReadProblem(data, options) })
	s.vroom, s.isVROOM = file.VROOM, file.VROOM != nil || err != nil && cmd.Context().Err() == nil && vroom.Recognize(data)
	if err != nil {
		return nil, began, relocate(err, s.file.place)
	}
	s.file.warn(cmd, file.Warnings)
	return file.Problem, began, nil
}

func (s *problemSource) readFleet(cmd *cobra.Command) ([]dispatch.Vehicle, error) {
	data, err := s.fleet.read(cmd)
	if err != nil {
		return nil, err
	}
	fleet, err := format.ReadFleet(data)
	if err != nil {
		return nil, relocate(err, s.fleet.place)
	}
	s.fleet.warn(cmd, fleet.Warnings)
	return fleet.Vehicles, nil
}

// place names a path in the problem, with the file that it came from.
func (s *problemSource) place(path string) string {
	if s.fleet != "" && strings.HasPrefix(path, "vehicles") {
		return s.fleet.place(path)
	}
	return s.file.place(path)
}
