package vroom

import "testing"

func TestReplyHasEveryKey(t *testing.T) {
	reply := mustAnswer(t, onLine(`"description": "van", "capacity": [5], "costs": {"fixed": 1000},
		"breaks": [{"id": 0, "service": 30, "description": "tea", "time_windows": [[50, 50]]}]`, `
		"jobs": [
			{"id": 18446744073709551615, "location_index": 4, "delivery": [6], "description": "piano"},
			{"id": 7, "location_index": 1, "location": [500, 0.5, 12], "delivery": [2], "pickup": [3], "setup": 5, "service": 10,
			 "priority": 4, "time_windows": [[0, 130]]}]`), Settings{})
	const totals = `"cost": 1100, "delivery": [2], "amount": [2], "pickup": [3], "setup": 5, "service": 40, "duration": 100,
		"waiting_time": 0, "priority": 4, "distance": 1000, "violations": []`
	const calm = `"waiting_time": 0, "violations": []`
	wantJSON(t, reply, `{"code": 0, "summary": {"routes": 1, "unassigned": 1, `+totals+`},
		"unassigned": [{"type": "job", "id": 18446744073709551615, "location_index": 4, "description": "piano"}],
		"routes": [{"vehicle": 1, "description": "van", `+totals+`, "steps": [
			{"type": "start", "location_index": 0, "setup": 0, "service": 0, "load": [2], "arrival": 0, "duration": 0, "distance": 0, `+calm+`},
			{"type": "break", "id": 0, "description": "tea", "setup": 0, "service": 30, "load": [2],
			 "arrival": 50, "duration": 50, "distance": 500, `+calm+`},
			{"type": "job", "id": 7, "job": 7, "location_index": 1, "location": [500, 0.5], "setup": 5, "service": 10, "load": [3],
			 "arrival": 130, "duration": 100, "distance": 1000, `+calm+`},
			{"type": "end", "location_index": 1, "location": [500, 0.5], "setup": 0, "service": 0, "load": [3],
			 "arrival": 145, "duration": 100, "distance": 1000, `+calm+`}]}]}`)
	wantEqual(t, "the wide id", *reply.Unassigned[0].ID, 1<<64-1)
}

func TestSolving(t *testing.T) {
	const shipment = `"pickup": {"id": 8, "location_index": 3}, "delivery": {"id": 9, "location_index": 4}`
	for _, c := range []struct {
		name, request, want string
		cost                int64
	}{
		{
			"leaves as late as the earliest end allows",
			onLine("", `"jobs": [{"id": 1, "location_index": 1, "time_windows": [[1000, 1500]]},
				{"id": 2, "location_index": 2, "time_windows": [[5000, 6000], [2000, 3000]]}]`),
			"start@1400 job1@1500 job2@1600+400 end@2000", 200,
		},
		{
			"begins at the first task without a start",
			`{"vehicles": [{"id": 1, "end_index": 0}], "jobs": [{"id": 1, "location_index": 2, "setup": 5}], ` + line + `}`,
			"start@0 job1@0 end@205", 200,
		},
		{
			"sets up once at a place, for as long as its type needs",
			onLine(`"type": "lorry"`, `"shipments": [{
				"pickup": {"id": 1, "location_index": 1, "setup": 5, "setup_per_type": {"lorry": 50}},
				"delivery": {"id": 1, "location_index": 1, "setup": 5, "service": 1, "service_per_type": {"lorry": 7}}}]`),
			"start@0 pickup1@100 delivery1@150 end@157", 100,
		},
		{
			"counts a shipment as two tasks",
			onLine(`"capacity": [1], "max_tasks": 2`, `"jobs": [{"id": 1, "location_index": 1}], "shipments": [{`+shipment+`}]`),
			"start@0 pickup8@300 delivery9@400 end@400", 400,
		},
		{
			"counts a shipment's priority twice",
			onLine(`"max_tasks": 2`, `"jobs": [{"id": 1, "location_index": 1, "priority": 5}], "shipments": [{"priority": 3, `+shipment+`}]`),
			"start@0 pickup8@300 delivery9@400 end@400", 400,
		},
		{
			"puts priority before the number of tasks",
			onLine(`"max_tasks": 2`, `"jobs": [{"id": 1, "location_index": 1, "priority": 1}], "shipments": [{`+shipment+`}]`),
			"start@0 job1@100 end@100", 100,
		},
		{
			"adds priorities up",
			onLine(`"capacity": [2]`, `"jobs": [{"id": 1, "location_index": 1, "priority": 5, "amount": [2]},
				{"id": 2, "location_index": 2, "priority": 3, "amount": [1]}, {"id": 3, "location_index": 3, "priority": 3, "amount": [1]}]`),
			"start@0 job2@200 job3@300 end@300", 300,
		},
		{
			"delivers before it collects",
			onLine(`"capacity": [2]`, `"jobs": [{"id": 1, "location_index": 1, "delivery": [1], "pickup": [2]},
				{"id": 2, "location_index": 2, "delivery": [1]}]`),
			"start@0 job2@200 job1@300 end@300", 300,
		},
		{
			"keeps two decimals of the pace, so is just in time",
			onLine(`"speed_factor": 3`, `"jobs": [{"id": 1, "location_index": 4, "time_windows": [[0, 132]]}]`),
			"start@0 job1@132 end@132", 132,
		},
		{
			"prices by the exact speed factor when there are no windows",
			onLine(`"speed_factor": 3`, `"jobs": [{"id": 1, "location_index": 4}]`),
			"start@0 job1@132 end@132", 133,
		},
		{
			"adds every cost, with breaks as tasks",
			onLine(`"costs": {"fixed": 1, "per_hour": 360, "per_km": 100, "per_task_hour": 36000},
				"breaks": [{"id": 1, "service": 100, "time_windows": [[0, 0]]}]`, `"jobs": [{"id": 1, "location_index": 1, "service": 1000}]`),
			"start@0 break1@0 job1@200 end@1200", 11111,
		},
		{
			"prices by a matrix of costs",
			withMatrices(`, "speed_factor": 2`, `{"car": {"durations": [[0, 10], [10, 0]], "costs": [[0, 77], [77, 0]]}}`),
			"start@0 job1@5 end@5", 77,
		},
		{
			"improves on its steps",
			onLine(`"steps": [{"type": "job", "id": 2}, {"type": "job", "id": 1}]`,
				`"jobs": [{"id": 1, "location_index": 1}, {"id": 2, "location_index": 2}]`),
			"start@0 job1@100 job2@200 end@200", 200,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			reply := mustAnswer(t, c.request, Settings{})
			wantEqual(t, "route", outline(reply), c.want)
			wantEqual(t, "cost", reply.Summary.Cost, c.cost)
			wantEqual(t, "warnings", reply.Warnings, nil)
		})
	}
}

func TestOpenRoutesKeepARealEnd(t *testing.T) {
	wantEqual(t, "open", outline(mustAnswer(t, onLine("", oneJob), Settings{OpenRoutes: true})), "start@0 job1@100")
	wantEqual(t, "closed", outline(mustAnswer(t, onLine(`"end_index": 0`, oneJob), Settings{OpenRoutes: true})), "start@0 job1@100 end@200")
}

func TestCoordinatesSupplyMissingDistances(t *testing.T) {
	reply := mustAnswer(t, `{"vehicles": [{"id": 1, "start_index": 0, "start": [2, 48], "costs": {"per_hour": 0, "per_km": 1}}],
		"jobs": [{"id": 1, "location_index": 1, "location": [2, 49]}], "matrix": [[0, 60], [60, 0]]}`, Settings{})
	wantEqual(t, "route", outline(reply), "start@0 job1@60 end@60")
	wantEqual(t, "cost", reply.Summary.Cost, 144) // a degree of 111.2 km, and the detour factor
}
