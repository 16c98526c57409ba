using System.CommandLine;

namespace Urysohn.Cli.Arguments;

/// <summary>The discretisation. A study takes a list for each option but <c>--quad</c>; a solve takes one value.</summary>
internal sealed class MethodArguments(Command command, bool takesLists)
{
    private const int MaxDegree = 7;

    private readonly Flag method = new(command, "--method", takesLists ? "name,…" : "name", takesLists
        ? "modified, collocation, iterated or nystrom [default: modified]"
        : "auto, modified, collocation, iterated or nystrom [default: auto]");

    private readonly Flag projector =
        new(command, "--projector", takesLists ? "name,…" : "name", "One of the paper's spline projectors: q2, q2db or q3");
    private readonly Flag degree = new(command, "--degree", takesLists ? "d,…" : "d", "The spline projector of this degree, from 1 to 7");

    private readonly Flag cells = new(command, "-n", takesLists ? "cells,…" : "cells", takesLists
        ? "The even meshes to compare [default: 8,16,32,64]"
        : "A fixed even mesh; no tolerance then applies");

    private readonly Flag quadrature = new(command, "--quad", "M", "Gauss points in each cell of a fixed mesh");

    public Method ReadOne(ParseResult parsed)
    {
        Flag[] flags = [method, projector, degree, cells];
        if (flags.FirstOrDefault(flag => Items(flag, parsed).Length > 1) is { } list)
            throw new BadInputException($"{list.Name} takes one value here. 'urysohn study' compares several.");
        if (Projectors(parsed) is { Length: > 1 })
            throw new BadInputException("--projector and --degree each choose the projector. Keep one.");
        int? mesh = cells.In(parsed)?.Integer(1, Method.MaxCells);
        if (mesh is null && quadrature.In(parsed) is not null)
            throw new BadInputException("--quad applies to a fixed mesh. Add -n with the number of cells.");
        return Methods(parsed, "auto", mesh)[0];
    }

    /// <summary>For each method and projector, that method on each mesh from coarse to fine.</summary>
    public Method[][] ReadSeries(ParseResult parsed)
    {
        int[] meshes = Items(cells, parsed) is { Length: > 0 } words
            ? [.. words.Select(word => word.Integer(1, Method.MaxCells))]
            : [8, 16, 32, 64];
        Method[][] byMesh = [.. meshes.Distinct().Order().Select(mesh => Methods(parsed, "modified", mesh))];
        return [.. byMesh[0].Select((_, i) => byMesh.Select(methods => methods[i]).ToArray())];
    }

    private Method[] Methods(ParseResult parsed, string byDefault, int? mesh)
    {
        Projector?[] projectors = Projectors(parsed);
        int? gaussPoints = quadrature.In(parsed)?.Integer(1, Method.MaxGaussPoints);
        string[] names = [.. Items(method, parsed).Select(Name).DefaultIfEmpty(byDefault)];
        if (projectors is not [] && names.All(name => name == "nystrom"))
            throw new BadInputException("the Nyström method has no projector. Drop --projector and --degree, or choose a spline method.");
        if (projectors.FirstOrDefault(p => p!.Degree > 2 && mesh < p.Degree) is { } wide)
            throw new BadInputException($"-n must be at least {wide.Degree} for splines of degree {wide.Degree}, not {mesh}.");

        return [.. names.SelectMany(name => projectors.DefaultIfEmpty().Select(p => name switch
        {
            "auto" when p is null && mesh is null => Method.Auto,
            "auto" when p is null => Method.Nystrom(mesh, gaussPoints),
            "nystrom" => Method.Nystrom(mesh, gaussPoints),
            "collocation" => Method.Collocation(p, mesh, gaussPoints),
            "iterated" => Method.Iterated(p, mesh, gaussPoints),
            _ => Method.Modified(p, mesh, gaussPoints),
        })).Distinct()];
    }

    private Projector[] Projectors(ParseResult parsed)
    {
        Projector[] named = [Projector.Q2, Projector.Q2dB, Projector.Q3];
        return
        [
            .. Items(projector, parsed).Select(word => word.Choice([.. named.Select(p => p.Name)]))
                .Select(name => named.First(p => p.Name == name)),
            .. Items(degree, parsed).Select(word => Projector.OfDegree(word.Integer(1, MaxDegree))),
        ];
    }

    private static string Name(Word word) =>
        (word with { Text = word.Text.Replace('ö', 'o') }).Choice("auto", "modified", "collocation", "iterated", "nystrom");

    private static Word[] Items(Flag flag, ParseResult parsed) => [.. flag.AllIn(parsed).SelectMany(word => word.Split(','))];
}
