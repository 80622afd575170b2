using Scriban.Runtime;
using static Hearth.Files.Templates.Go.GoValues;

namespace Hearth.Files.Templates.Go;

/// <summary>Comparisons, choices and numbers.</summary>
internal static class GoLogic
{
    /// <summary>Whether a function always gives true or false.</summary>
    public static bool IsTest(string name) =>
        name
            is "truth"
                or "eq"
                or "ne"
                or "lt"
                or "le"
                or "gt"
                or "ge"
                or "empty"
                or "eqFold"
                or "contains"
                or "hasPrefix"
                or "hasSuffix"
                or "has"
                or "hasKey"
                or "regexMatch"
                or "kindIs"
                or "semverCompare"
                or "isExecutable"
                or "exec"
                or "stdinIsATTY";

    public static GoFunction? Find(string name) =>
        name switch
        {
            "truth" => a => IsTrue(a[0]),
            "show" => a => a[0] is null ? "<no value>" : Show(a[0]),
            "eq" => a => a.All.Skip(1).Any(other => Same(a[0], other)),
            "ne" => a => !Same(a[0], a[1]),
            "deepEqual" => a => Same(a[0], a[1]),
            "lt" => a => Compare(a[0], a[1]) < 0,
            "le" => a => Compare(a[0], a[1]) <= 0,
            "gt" => a => Compare(a[0], a[1]) > 0,
            "ge" => a => Compare(a[0], a[1]) >= 0,
            "empty" => a => !IsTrue(a[0]),
            "all" => a => a.All.All(IsTrue),
            "any" => a => a.All.Any(IsTrue),
            "default" => a => a.Count > 1 && IsTrue(a[1]) ? a[1] : a[0],
            "coalesce" => a => a.All.FirstOrDefault(IsTrue),
            "ternary" => a => IsTrue(a[2]) ? a[0] : a[1],
            "fail" => a => throw new UnrenderedException(a.Text(0), a.At),
            "warnf" or "debugf" or "writeToStdout" => _ => "",
            "kindOf" => a => Kind(a[0]),
            "kindIs" => a => Kind(a[1]) == a.Text(0),
            "typeOf" => a => TypeOf(a[0]),
            "typeIs" or "typeIsLike" => a => TypeOf(a[1]) == a.Text(0),
            "int" or "int64" or "atoi" => a => Whole(a[0]),
            "float64" => a => Real(a[0]),
            "add" => a => a.All.Sum(Whole),
            "add1" => a => Whole(a[0]) + 1,
            "sub" => a => Whole(a[0]) - Whole(a[1]),
            "mul" => a => a.All.Aggregate(1L, (product, next) => product * Whole(next)),
            "div" => a => Whole(a[0]) / Whole(a[1]),
            "mod" => a => Whole(a[0]) % Whole(a[1]),
            "toDecimal" => a => Convert.ToInt64(a.Text(0), 8),
            "add1f" => a => (double)(Exact(a[0]) + 1),
            "maxf" => a => a.All.Append(a[0]).Max(Real),
            "minf" => a => a.All.Append(a[0]).Min(Real),
            "semver" => a => GoVersions.Parts(a.Text(0)),
            "max" or "biggest" => a => a.All.Append(a[0]).Max(Whole),
            "min" => a => a.All.Append(a[0]).Min(Whole),
            "addf" => a => (double)a.All.Sum(Exact),
            "subf" => a => (double)(Exact(a[0]) - a.All.Skip(1).Sum(Exact)),
            "mulf" => a => (double)a.All.Aggregate(1m, (product, next) => product * Exact(next)),
            "divf" => a => (double)a.All.Skip(1).Aggregate(Exact(a[0]), (rest, next) => rest / Exact(next)),
            "floor" => a => Math.Floor(Real(a[0])),
            "ceil" => a => Math.Ceiling(Real(a[0])),
            "round" => a => Math.Round(Real(a[0]), a.Int(1), MidpointRounding.AwayFromZero),
            "semverCompare" => a => a.Text(0).Split("||").Any(range => GoVersions.Satisfies(a.Text(1), range)),
            _ => null,
        };

    private static decimal Exact(object? value) => (decimal)Real(value);

    private static string TypeOf(object? value) =>
        value switch
        {
            null => "<nil>",
            ScriptArray => "[]interface {}",
            ScriptObject => "map[string]interface {}",
            _ => Kind(value),
        };
}
