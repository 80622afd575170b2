using Hearth.Host;

namespace Hearth.Engine.State;

/// <summary>The rows of a <see cref="ManifestEntry"/> entry, which the manifest and the journal share.</summary>
internal static class ManifestRows
{
    public static void Write(RowWriter rows, AbsPath path, ManifestEntry? entry, string transaction)
    {
        if (entry is null)
        {
            rows.Row("none").Path(path);
            return;
        }
        rows.Row("entry").Path(path).State(entry.Written).Kind(entry.Kind).Text(entry.Topic).Path(entry.Source);
        rows.Text(entry.Base)
            .Text((entry.IsSecret ? "s" : "") + (entry.IsGenerated ? "g" : "") + (entry.IsMadeForParts ? "m" : ""));
        if (entry.Original is { } original)
            rows.State(original.State)
                .Text(original.KeptIn == Original.InThisTransaction ? transaction : original.KeptIn);
        foreach (var part in entry.Parts)
        {
            rows.Row("part")
                .Path(path)
                .Text(part.Format)
                .Text(part.Id)
                .Text(part.Memo)
                .Kind(part.Kind)
                .Text(part.Topic);
            rows.Text(part.IsGenerated ? "g" : "").Path(part.Source).Text(part.Base);
        }
    }

    /// <summary>Adds the current row to <paramref name="entries"/> if it is one of these.</summary>
    public static void Read(RowReader rows, string tag, Dictionary<AbsPath, ManifestEntry?> entries)
    {
        if (tag is not ("none" or "entry" or "part") || rows.Path() is not { } path)
            return;
        entries[path] = tag switch
        {
            "entry" => ReadEntry(rows),
            "part" => entries[path]! with { Parts = [.. entries[path]!.Parts, ReadPart(rows)] },
            _ => null,
        };
    }

    private static ManifestEntry ReadEntry(RowReader rows)
    {
        var (written, kind, topic, source, stored, flags) = (
            rows.State(),
            rows.Kind(),
            rows.Name(),
            rows.Path(),
            rows.OptionalText(),
            rows.Name()
        );
        return new(written)
        {
            Kind = kind,
            Topic = topic,
            Source = source,
            Base = stored,
            IsSecret = flags.Contains('s'),
            IsGenerated = flags.Contains('g'),
            IsMadeForParts = flags.Contains('m'),
            Original = rows.State() is { Exists: true } original ? new(original, rows.OptionalText()) : null,
        };
    }

    private static OwnedPart ReadPart(RowReader rows) =>
        new(rows.Text(), rows.Text(), rows.Text(), rows.Kind(), rows.Name(), rows.Name().Contains('g'))
        {
            Source = rows.Path(),
            Base = rows.OptionalText(),
        };
}
