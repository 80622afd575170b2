using Scriban.Runtime;

namespace Hearth.Files.Templates.Go;

/// <summary>Semantic versions, and ranges of them.</summary>
internal static class GoVersions
{
    public static ScriptObject Parts(string version) =>
        new()
        {
            ["Major"] = Full(version)[0],
            ["Minor"] = Full(version)[1],
            ["Patch"] = Full(version)[2],
            ["Prerelease"] = Prerelease(version),
            ["Original"] = version,
        };

    public static bool Satisfies(string version, string range) =>
        (Prerelease(version) == "" || GoText.Pattern(@"\d-\w").IsMatch(range))
        && GoText
            .Pattern(@"([<>=!~^]*)\s*(v?[0-9][^\s,]*)")
            .Matches(GoText.Pattern(@"(\S+) - (\S+)").Replace(range, ">=$1 <=$2"))
            .All(limit => Holds(version, limit.Groups[1].Value, limit.Groups[2].Value));

    private static bool Holds(string version, string sign, string limit)
    {
        var (have, wanted) = (Full(version), Numbers(limit));
        var order = have.Zip(wanted, (one, other) => one.CompareTo(other)).FirstOrDefault(each => each != 0);
        if (order == 0 && (Prerelease(version), Prerelease(limit)) is var (mine, theirs) && mine != theirs)
            order =
                mine == "" ? 1
                : theirs == "" ? -1
                : string.CompareOrdinal(mine, theirs);
        var steady = sign[..Math.Min(1, sign.Length)] == "~" ? 2 : 1 + wanted.TakeWhile(number => number == 0).Count();
        return sign switch
        {
            "" or "=" => order == 0,
            "!=" => order != 0,
            ">" => order > 0,
            ">=" or "=>" => order >= 0,
            "<" => order < 0,
            "<=" or "=<" => order <= 0,
            "~" or "~>" or "^" => order >= 0 && have.Zip(wanted).Take(steady).All(pair => pair.First == pair.Second),
            _ => throw new ArgumentException($"the range '{sign}' is not supported"),
        };
    }

    private static string Prerelease(string version) =>
        version.Split('+')[0].Split('-', 2) is [_, var rest] ? rest : "";

    private static long[] Full(string version) => [.. Numbers(version).Concat([0, 0, 0]).Take(3)];

    private static long[] Numbers(string version) =>
        [
            .. version
                .TrimStart('v')
                .Split('-', '+')[0]
                .Split('.')
                .TakeWhile(part => part is not ("x" or "X" or "*"))
                .Select(long.Parse),
        ];
}
