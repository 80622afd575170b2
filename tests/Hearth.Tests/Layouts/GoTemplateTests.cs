using Hearth.Engine.Resources;
using Hearth.Files;
using Hearth.Host.Text;

namespace Hearth.Tests.Layouts;

public class GoTemplateTests : Foreign
{
    [Theory]
    [InlineData("a \n {{- /* } # }} */ -}} \n b {{ 1 -}} \n {{- 2 }} {{ -3 }}", "ab 12 -3")]
    [InlineData(
        "{% x %} {%{ y }%} {{ \"{{\" }} {{ `a\"\\n` }} {{ \"\\t\\u00e9\\x41\" }} { {{- 'a' }}}",
        "{% x %} {%{ y }%} {{ a\"\\n \téA {97}"
    )]
    [InlineData("{{ if .empty }}a{{ else if .zero }}b{{ else if .none }}c{{ else }}d{{ end }}", "d")]
    [InlineData(
        "{{ or .empty .name }} {{ and .name .zero }} {{ not .none }} {{ if and (hasKey . \"no\") .no }}x{{ end }}",
        "Ada 0 true "
    )]
    [InlineData(
        "{{ eq .chezmoi.os \"darwin\" \"linux\" }} {{ ne .chezmoi.arch \"amd64\" }} {{ lt 1 2 }} {{ ge .size 3 }}",
        "true false true true"
    )]
    [InlineData(
        "{{ $a := 1 }}{{ if true }}{{ $a := 2 }}{{ $a }}{{ end }}{{ $a }}{{ range .list }}{{ $a = . }}{{ end }}{{ $a }}",
        "21b"
    )]
    [InlineData(
        "{{ range $k, $v := .map }}{{ $k }}={{ $v }},{{ end }}{{ range $i, $v := .list }}{{ $i }}{{ . }}{{ $.name }}{{ end }}",
        "end=1,z=2,0aAda1bAda"
    )]
    [InlineData(
        "{{ range .none }}x{{ else }}{{ .name }}{{ end }}{{ range 5 }}{{ if eq . 1 }}{{ continue }}{{ else if eq . 3 }}{{ break }}{{ end }}{{ . }}{{ end }}",
        "Ada02"
    )]
    [InlineData(
        "{{ with .map }}{{ .end }}{{ end }}{{ with .empty }}x{{ else with .name }}{{ . }}{{ end }}{{ with $z := .zero }}{{ else }}{{ $z }}{{ .name }}{{ end }}",
        "1Ada0Ada"
    )]
    [InlineData(
        "{{ range $a := .list }}{{ $a = 1 }}{{ $a }}{{ . }}{{ end }}{{ with $b := 2 }}{{ $b = 3 }}{{ . }}{{ end }}",
        "1a1b2"
    )]
    [InlineData("{{ $a := 1 }}{{ range $a := .none }}{{ else }}{{ $a }}{{ $a = 2 }}{{ end }}{{ $a }}", "[]1")]
    [InlineData("{{ if false }}{{ else if $n := len .list }}{{ $n }}{{ end }}", "2")]
    [InlineData(
        "{{ define \"x\" }}<{{ . }}>{{ end }}{{ template \"x\" .name }}{{ block \"y\" .map }}{{ $.z }}{{ end }}",
        "<Ada>2"
    )]
    [InlineData(
        "{{ $v := 1 }}{{ template \"part\" . }}{{ includeTemplate \"part\" (dict \"name\" \"x\") | upper }}{{ $v }}{{ include \"raw\" }}",
        "[Ada][X]1{{ raw }}"
    )]
    [InlineData(
        "{{ .list }} {{ .map }} {{ index .map \"no\" }} {{ index .list 1 }} {{ (index . \"map\").z }} {{ 1.5 }}",
        "[a b] map[end:1 z:2] <no value> b 2 1.5"
    )]
    [InlineData(
        "{{ .name | lower | replace \"a\" \"o\" | quote }} {{ .empty | default \"d\" }} {{ true | ternary 1 2 }}",
        "\"odo\" d 1"
    )]
    [InlineData(
        "{{ printf \"%s-%03d %q %-3v|%.2f%%\" .name 7 \"a\\n\" 1 2.5 }} {{ print 1 2 \"a\" }}",
        "Ada-007 \"a\\n\" 1  |2.50% 1 2a"
    )]
    [InlineData(
        "{{ concat .list (list \"a\" \"0\") | uniq | sortAlpha | join \",\" }} {{ has \"a\" .list }} {{ splitList \":\" \"a:b\" | last }} {{ list }}",
        "0,a,b true b []"
    )]
    [InlineData(
        "{{ $_ := set . \"new\" (dig \"map\" \"z\" 0 .) }}{{ .new }} {{ merge (dict \"z\" 9) .map | toJson }} {{ keys .map }}",
        "2 {\"end\":1,\"z\":9} [end z]"
    )]
    [InlineData(
        "{{ dict \"a\" .list \"b\" .map | toYaml }}{{ .list | toToml }}{{ dict \"a\" .list | toPrettyJson }}",
        "a:\n- a\n- b\nb:\n  end: 1\n  z: 2\n[\"a\", \"b\"]{\n  \"a\": [\n    \"a\",\n    \"b\"\n  ]\n}\n"
    )]
    [InlineData(
        "{{ joinPath \"/a\" \"../b\" \"c.d\" }} {{ base \"/a/b\" }} {{ dir \"/a/b\" }} {{ regexReplaceAll \"(a)[[:digit:]]\" \"a1\" \"${1}x\" }}",
        "/b/c.d b /a ax"
    )]
    [InlineData(
        "{{ env \"LANG\" }} {{ lookPath \"nothing-such\" | not }} {{ (stat .chezmoi.homeDir).isDir }} {{ output \"uname\" \"-s\" | trim }} {{ .chezmoi.osRelease.id }}",
        "C.UTF-8 true true Linux debian"
    )]
    [InlineData(
        "{{ add 1 2 | mul 3 }} {{ semverCompare \">=1.2, <2\" \"1.10.0\" }} {{ \"a\" | sha256sum | trunc 6 }}{{ \"a\\nb\" | nindent 1 }}",
        "9 true ca9781\n a\n b"
    )]
    [InlineData(
        "# chezmoi:template:left-delimiter=[[ right-delimiter=]] line-endings=crlf\n{{ x }} {[[ .name ]]}\n",
        "{{ x }} {Ada}\r\n"
    )]
    public void A_template_renders_as_it_does_in_Go(string template, string expected) =>
        Assert.Equal(expected, EncodedText.Decode(Assert.IsType<FileResource>(Render(template)).Content.Read()).Text);

    [Theory]
    [InlineData("{{/* a\nb */}}{{ list\n1 }}\n{{ .missing }}", "dot_a.tmpl:4: 'missing' has no value")]
    [InlineData("\n{{ genCA \"x\" }}", "dot_a.tmpl:2: the function 'genCA' is not supported")]
    [InlineData("{{ output \"touch\" \"ran\" }}", "dot_a.tmpl:1: it would run touch ran")]
    [InlineData("{{ include \"/etc/passwd\" }}", "outside the repository")]
    [InlineData("\n\n{{ if true }}", "dot_a.tmpl:3: this 'if' has no 'end'")]
    [InlineData("{{ $x }}", "dot_a.tmpl:1: the variable $x is not declared")]
    [InlineData("{{ (list 1 }}", "dot_a.tmpl:1: a bracket is not closed")]
    [InlineData("{{ upper .list }}", "dot_a.tmpl:1: upper: argument 1 must be text")]
    [InlineData("{{ template \"loop\" . }}", "too deeply")]
    [InlineData("{{ define \"x\" }}{{ template \"x\" }}{{ end }}{{ template \"x\" }}", "dot_a.tmpl:1")]
    public void A_template_that_cannot_be_rendered_is_skipped_with_its_line(string template, string reason) =>
        Assert.Contains(reason, Assert.IsType<HeldResource>(Render(template)).Reason, StringComparison.Ordinal);

    [Fact]
    public void No_mix_of_Go_s_words_gives_anything_but_a_file_or_a_reason()
    {
        var words =
            "{{ {{ {{- }} }} -}} ( ) | . $ $x := = , .list .map .name 1 -1 \"a\" nil if else end range with break define template index slice len and not printf set substr repeat dig toYaml".Split(
                ' '
            );
        var random = new Random(6);
        for (var i = 0; i < 400; i++)
        {
            var template =
                $"{{{{ {string.Join(' ', random.GetItems(words, random.Next(1, 6)))} }}}}x{(i % 2 == 0 ? "{{ end }}" : "")}";
            Assert.True(Render(template) is FileResource or HeldResource or null, template);
        }
    }

    private Resource? Render(string template)
    {
        Write(
            Repo,
            ("dot_a.tmpl", template),
            (".chezmoiignore", "raw"),
            ("raw", "{{ raw }}"),
            (".chezmoitemplates/part", "{{ $v := .name }}[{{ $v }}]"),
            (".chezmoitemplates/loop", "{{ template \"loop\" . }}"),
            (
                ".chezmoidata.yaml",
                "{name: Ada, empty: '', zero: 0, size: 3, none: [], list: [a, b], map: {z: 2, end: 1}}"
            )
        );
        return new FileResources(Load()).Build().SingleOrDefault();
    }
}
