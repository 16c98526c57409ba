namespace Urysohn.Numerics;

/// <summary>How GMRES ended. The residual is ‖b − Ax‖₂/‖b‖₂, or NaN if a value was not finite.</summary>
internal readonly record struct GmresResult(bool Converged, int Iterations, double RelativeResidual);
