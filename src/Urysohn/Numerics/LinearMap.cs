namespace Urysohn.Numerics;

/// <summary>Sets y = A·x.</summary>
internal delegate void LinearMap(ReadOnlySpan<double> x, Span<double> y);
