package vroom

import (
	"slices"
	"sort"
	"strconv"
	"strings"
)

// keyNames holds the request's name for each key that a problem names otherwise.
var keyNames = map[string]string{
	"dropoff": "delivery", "load": "amount", "window": "time_windows", "windows": "time_windows",
	"shift": "time_window", "route": "steps", "max_driving": "max_travel_time", "max_stops": "max_tasks",
	"fixed_cost": "costs.fixed", "rates": "costs", "time_limit_ms": "l", "threads": "t", "geometry": "g",
}

// Place returns the path in the request of a path in its Problem. Any other path
// comes back as it is.
func (r *Request) Place(path string) string {
	list, index, rest := splitPath(path)
	keys := strings.Split(rest, ".")[1:]
	var head string
	switch {
	case list == "rides" && index >= 0 && index < len(r.rides):
		head = r.rides[index].path
		if len(r.rides[index].tasks) == 1 { // a job is its own stop
			keys = slices.DeleteFunc(keys, func(key string) bool { return key == "pickup" || key == "dropoff" })
		}
	case path == "rides" || path == "travel":
		return ""
	case list == "vehicles" || list == "options":
		head = strings.TrimSuffix(path, rest)
	default:
		return strings.Replace(path, "travel.profiles", "matrices", 1)
	}
	for _, key := range keys {
		switch name, renamed := keyNames[key]; {
		case key == "lon":
			head += "[0]"
		case key == "lat":
			head += "[1]"
		case renamed:
			head += "." + name
		default:
			head += "." + key
		}
	}
	return head
}

// splitPath splits "jobs[3].id" into "jobs", 3 and ".id". Without an index it gives -1.
func splitPath(path string) (list string, index int, rest string) {
	head, _, _ := strings.Cut(path, ".")
	list, digits, _ := strings.Cut(head, "[")
	index, err := strconv.Atoi(strings.TrimSuffix(digits, "]"))
	if err != nil {
		index = -1
	}
	return list, index, path[len(head):]
}

// rideNamed takes the id of a ride in the Problem.
func (r *Request) rideNamed(id string) *ride {
	list, index, _ := splitPath(id)
	if list == "shipments" {
		index += sort.Search(len(r.rides), func(i int) bool { return len(r.rides[i].tasks) == 2 })
	}
	return r.rides[index]
}
