package capacitated

// The layout of an [Observation]. A change to it needs a new FeatureVersion.
const (
	// FeatureVersion is the layout that a model must have been trained on.
	FeatureVersion = 1
	// MaxStops is the most stops that an observation shows.
	MaxStops = 32
	// StopFeatures is the number of features of each stop.
	StopFeatures = 12
	// HistoryFeatures is the paper's 2N+3 operator features, for the last N bursts.
	HistoryFeatures = 2*historyLength + 3
	// ContextFeatures is the number of features of the problem and the budget.
	ContextFeatures = 10

	historyLength = 4
)

// Observation is what an [Agent] sees. No feature depends on the problem's units,
// and each stays within a few units of zero.
type Observation struct {
	// Stops holds StopFeatures values for each of 1 to MaxStops stops, in visiting order.
	Stops []float32
	// History describes the latest bursts.
	History [HistoryFeatures]float32
	// Context describes the problem and the budget.
	Context [ContextFeatures]float32
	// Allowed says which of the policy's actions can apply. At least one can.
	Allowed []bool
}
