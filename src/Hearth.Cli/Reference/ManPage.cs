using System.CommandLine;
using System.Text;
using Hearth.Cli.Framework;

namespace Hearth.Cli.Reference;

internal static class ManPage
{
    public static string Text(Catalogue catalogue)
    {
        var page = new StringBuilder(
            $".TH HEARTH 1 \"\" \"hearth {Product.Version}\"\n.nh\n.ad l\n.SH NAME\nhearth \\- {Escape(Product.Summary)}\n"
        );
        page.Append(".SH SYNOPSIS\n.B hearth\n.I command\n.RI [ options ]\n.SH OPTIONS\n");
        foreach (var option in GlobalOptions.Everywhere.Append(GlobalOptions.Version))
            Item(page, option);
        page.Append(".SH COMMANDS\n");
        foreach (var command in ReferencePages.WithInner(catalogue.Commands()))
        {
            page.Append($".SS \"{Escape(Help.Usage(command))}\"\n{Escape(command.Description!)}.\n");
            foreach (var symbol in ReferencePages.Inputs(command))
                Item(page, symbol);
            page.Append(
                $".PP\n.EX\n{string.Concat(command.Examples.Select(example => $"$ {Escape(example)}\n"))}.EE\n"
            );
        }
        return page.Append(Product.Assets.Text("manual/closing.roff")).ToString();
    }

    private static void Item(StringBuilder page, Symbol symbol) =>
        page.Append($".TP\n\\fB{Escape(Help.Spelling(symbol))}\\fR\n{Escape(symbol.Description ?? "")}\n");

    // A line that starts with a dot or a quote would be a request.
    private static string Escape(string text) =>
        "\\&" + text.Replace("\\", "\\e").Replace("-", "\\-").Replace("'", "\\(aq").Replace("~", "\\(ti");
}
