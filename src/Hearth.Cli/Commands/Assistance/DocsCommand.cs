using System.CommandLine;
using Hearth.Cli.Documentation;
using Hearth.Cli.Framework;
using Hearth.Cli.Reference;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Text;

namespace Hearth.Cli.Commands.Assistance;

internal static class DocsCommand
{
    private static readonly Argument<string?> Page = Takes.Optional(
        "PAGE",
        "The page whose address to print, such as sync"
    );
    private static readonly Option<string?> Port = Takes.Value(
        "--port -p",
        "PORT",
        "The port on 127.0.0.1; default: any that is free"
    );
    private static readonly Option<bool> Open = Takes.Flag("--open", "Open it in your browser");
    private static readonly Option<bool> Man = Takes.Flag("--man", "Print the man page instead");

    public static Subcommand Build() =>
        new Subcommand(
            "docs",
            "Serve the manual from inside the binary",
            "hearth docs --open",
            "hearth docs --man | man -l -"
        )
            .Takes(Page, Port, Open, Man)
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        if (call.Has(Man))
        {
            call.Out.Event("output", ("text", ManPage.Text(call.Line.Catalogue)));
            if (!call.Out.IsJson)
                call.Out.Raw(ManPage.Text(call.Line.Catalogue));
            return ExitCode.Done;
        }
        var page = call.Get(Page) ?? "";
        if (page.Length > 0 && Manual.Find(page) is null)
            throw HearthException.Invalid(
                $"the manual has no page '{page}'{Words.DidYouMean(page, Manual.Pages.Select(other => other.Name))}"
            );
        if (!ushort.TryParse(call.Get(Port) ?? "0", out var port))
            throw HearthException.Invalid($"'{call.Get(Port)}' is not a port");

        using var server = new ManualServer(port);
        var url = server.Url + page;
        call.Out.Event("serving", ("url", url));
        call.Out.Result(url);
        call.Out.Note("the manual is served until Ctrl-C");
        call.Out.Flush();
        if (call.Has(Open))
            OpenBrowser(call, url);
        server.Serve();
        return ExitCode.Done;
    }

    private static void OpenBrowser(CommandCall call, string url)
    {
        string?[] openers =
        [
            call.Machine.Variable("BROWSER"),
            call.Machine.Facts.Os == "macos" ? "open" : null,
            "wslview",
            "xdg-open",
            "explorer.exe",
        ];
        if (openers.OfType<string>().FirstOrDefault(call.Machine.HasCommand) is { } opener)
            new Invocation(call.Machine, opener, url).Start(input: true, output: false, error: false).Dispose();
        else
            call.Out.Warn("found no browser to open", "set BROWSER, or open the address yourself");
    }
}
