using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Engine.Planning;

/// <summary>Settles resources that lie inside one another, before any is planned.</summary>
internal static class Overlaps
{
    /// <summary>
    /// Indexes resources by target. A link to a whole folder gives way to a link for each thing in it when something
    /// else must go inside, so that nothing is written through it into the repository.
    /// </summary>
    public static Dictionary<AbsPath, Resource> Settle(IReadOnlyList<Resource> resources, Places places)
    {
        var whole = new Dictionary<AbsPath, Resource>(resources.Count);
        foreach (var resource in resources)
        {
            if (resource is not (PartResource or ModeResource) && !whole.TryAdd(resource.Target, resource))
                throw Clash(places, whole[resource.Target], resource, "both claim");
        }

        var clear = new HashSet<AbsPath>();
        foreach (var resource in resources.Append(new FolderResource(places.State)))
        {
            var parent = resource.Target.Parent;
            if (resource is not ModeResource && !clear.Contains(parent) && MakeRoom(whole, resource, places))
                clear.Add(parent);
        }
        return whole;
    }

    /// <summary>The resource that takes the place of one of the folders above a path.</summary>
    public static Resource? Above(Dictionary<AbsPath, Resource> whole, AbsPath target) =>
        target
            .Ancestors()
            .Select(whole.GetValueOrDefault)
            .LastOrDefault(outer => outer is not (null or FolderResource or HeldResource));

    private static bool MakeRoom(Dictionary<AbsPath, Resource> whole, Resource inner, Places places)
    {
        while (Above(whole, inner.Target) is { } outer)
        {
            if (!GiveWay(whole, outer, inner, places))
                return false;
        }
        return true;
    }

    /// <returns>False when the outer resource stays, because it already provides the inner one.</returns>
    private static bool GiveWay(Dictionary<AbsPath, Resource> whole, Resource outer, Resource inner, Places places)
    {
        if (
            outer is not LinkResource link
            || link.Target.Parent / link.To is var source && !FileSystem.IsFolder(source)
        )
            throw Clash(places, outer, inner, "need both a file and a folder at");

        var provided = source / inner.Target.RelativeTo(link.Target);
        if (inner is PartResource && !whole.ContainsKey(inner.Target) && FileSystem.IsFile(provided))
            return false;
        if (inner is LinkResource same && same.Target.Parent / same.To == provided)
        {
            whole.Remove(inner.Target);
            return false;
        }

        whole.Remove(link.Target);
        foreach (var name in FileSystem.List(source).Select(child => child.Name).Where(name => name != ".git"))
            whole.TryAdd(
                link.Target / name,
                link with
                {
                    Target = link.Target / name,
                    To = (source / name).Value,
                    Source = source / name,
                }
            );
        return true;
    }

    private static HearthException Clash(Places places, Resource first, Resource second, string problem)
    {
        return HearthException.Invalid(
            $"{Origin(first)} and {Origin(second)} {problem} {places.Abbreviate(first.Target)}"
        );

        string Origin(Resource resource) =>
            resource.Source is { } source
                ? places.Abbreviate(source)
                : $"hearth's own {places.Abbreviate(resource.Target)}";
    }
}
