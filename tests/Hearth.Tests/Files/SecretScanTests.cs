using System.Text;
using Hearth.Files.Secrets;
using Hearth.Host.Storage;

namespace Hearth.Tests.Files;

public class SecretScanTests
{
    private static readonly string Value = MadeUp.Password;

    [Theory]
    [InlineData("export PGPASSWORD=@@")]
    [InlineData("alias db='PGPASSWORD=@@ psql shop'")]
    [InlineData("alias db='PGPASSWORD=letmein psql shop'")]
    [InlineData("alias db='mysql -u me --password=@@ shop'")]
    [InlineData("alias db='mysql -u me -p@@ shop'")]
    [InlineData("alias db='MYSQL_PWD='\\''@@'\\'' mysql'")]
    [InlineData("db = \"PGPASSWORD=\\\"@@\\\" psql\"")]
    [InlineData("API_TOKEN=@@ deploy")]
    [InlineData("cd x && env A=1 CLIENT_SECRET=@@ ./run; echo done")]
    [InlineData("export DB_PASSWORD='!@@'")]
    [InlineData("export DB_PASSWORD='$@@'")]
    [InlineData("export DB_PASSWORD=\"%@@\"")]
    [InlineData("export DB_PASSWORD='(@@'")]
    [InlineData("export DB_PASSWORD='!hunter2'")]
    [InlineData("export DB_PASSWORD='a(@@'")]
    [InlineData("aws_secret_access_key = /@@+@@")]
    [InlineData("export TOKEN=$OTHER PASSWORD=@@")]
    [InlineData("vault login --token @@ --verbose")]
    [InlineData("sshpass -p @@ ssh box")]
    [InlineData("curl -s -u ada:@@ https://example.com")]
    [InlineData("curl 'https://example.com/v1?api_key=@@&q=$1'")]
    [InlineData("curl -H 'X-Api-Key: @@' example.com")]
    [InlineData("Server=db;User Id=me;Password=@@;Encrypt=true")]
    [InlineData("{\"user\":\"ada\",\"password\":\"@@\",\"port\":1}")]
    [InlineData("db: { user: ada, password: @@, port: 1 }")]
    [InlineData("$env:API_KEY = '@@'; deploy")]
    [InlineData("(setenv \"API_TOKEN\" \"@@\")")]
    [InlineData("<password>@@</password>")]
    [InlineData("password: letmein")]
    [InlineData("password = mysecretpassword")]
    [InlineData("  psk=\"@@\"")]
    [InlineData("PrivateKey = @@@@=")]
    [InlineData("jwt eyJ@@.eyJ@@.@@")]
    [InlineData("passphrase = \"correct horse battery staple\"")]
    [InlineData("machine example.com password @@ login ada")]
    public void It_spots(string line) =>
        Assert.Single(Scan($"one\n{line.Replace("@@", Value)}\n").DistinctBy(found => found.Line), found =>
            found.Line == 2
        );

    [Theory]
    [InlineData("alias db='PGPASSWORD=$(pass db) psql shop'")]
    [InlineData("alias db='PGPASSWORD=\"$DB_PASSWORD\" psql shop'")]
    [InlineData("alias db='mysql -u me -p shop'")]
    [InlineData("docker login --password-stdin example.com")]
    [InlineData("echo \"Enter your password: \" && read -s word")]
    [InlineData("# the token: something that the server gives")]
    [InlineData("connect(password=password, token=self.token)")]
    [InlineData("[ \"$token\" == \"none\" ] && exit")]
    [InlineData("password = \"!pass show mail\"")]
    [InlineData("export SSH_ASKPASS=/usr/bin/ksshaskpass")]
    [InlineData("token: \"ENC[AES256_GCM,data:8a1B2c3D4e5F6g7H,iv:9z8Y7x6W5v4U,type:str]\"")]
    [InlineData("# dsn = mysql://[user[:password]@][host]")]
    [InlineData("  id-token: write")]
    [InlineData("sed -i 's/DB_PASSWORD=.*/DB_PASSWORD=/' .env")]
    [InlineData("api_key = \"<your key>\"")]
    [InlineData("url = https://$USER:$TOKEN@example.com")]
    [InlineData("grep -l -- '-----BEGIN RSA PRIVATE " + "KEY-----' *")]
    public void It_lets_through(string line) => Assert.Empty(Scan(line));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Every_encoding_gives_the_same_suspect(string name, bool hasMark)
    {
        var (encoding, text) = (Encoding.GetEncoding(name), $"# caf\u00e9\r\npassword = {Value}\r\nend\r\n");
        var found = Assert.Single(Scan([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]));
        Assert.Equal((2, Digest.Of($"password = {Value}")), (found.Line, found.Fingerprints[0]));
    }

    [Theory]
    [InlineData("a line\n")]
    [InlineData("key, ")]
    [InlineData("\0\0\0\u0001")]
    public void A_secret_is_found_once_wherever_the_reading_is_cut(string filler)
    {
        var padding = string.Concat(Enumerable.Repeat(filler, 600_000 / filler.Length));
        foreach (var cut in new[] { 480 << 10, 512 << 10 })
        foreach (var shift in new[] { -45, -20, -3, 0, 3 })
        {
            var before = padding[..(cut + shift)];
            var found = Assert.Single(Scan($"{before} {MadeUp.Token()} {padding}"));
            Assert.Equal((before.Count('\n') + 1, Digest.Of(MadeUp.Token())), (found.Line, found.Identity));
        }
    }

    [Theory]
    [InlineData("-----BEGIN RSA PRIVATE KEY@@\nProc-Type: 4,ENCRYPTED\n\nBODY\n-----END RSA PRIVATE KEY@@\n")]
    [InlineData("-----BEGIN PRIVATE KEY@@\nBODY\n")]
    [InlineData("{\"k\": \"-----BEGIN PRIVATE KEY@@\\nBODY\\n-----END PRIVATE KEY@@\\n\"}")]
    [InlineData("PuTTY-User-Key-File-3: ssh-ed25519\nPrivate-Lines: 1\nBODY\nPrivate-MAC: 00\n")]
    public void A_key_is_its_whole_body(string form)
    {
        Suspect With(char last) =>
            Assert.Single(Scan(form.Replace("@@", "-----").Replace("BODY", new string('A', 63) + last)));
        Assert.Equal(With('B').Identity, With('B').Identity);
        Assert.NotEqual(With('B').Identity, With('C').Identity);
        Assert.Empty(With('B').Fingerprints.Intersect(With('C').Fingerprints));
    }

    [Theory]
    [InlineData("    HostName vault.corp.internal", "HostName vault.corp.internal # moved")]
    [InlineData("db_host = 10.20.30.40", "  db_host = 10.20.30.40")]
    [InlineData("licence: @@", "register @@ --now")]
    [InlineData("wifi = \"plum orchard seventeen\"", "join plum orchard seventeen")]
    [InlineData("password swordfish", "alias in='login swordfish'")]
    [InlineData("maple tiger window anchor violet", "maple tiger window anchor violet")]
    [InlineData("alias box='ssh -p 2222 ops@10.20.30.40'", "ping 10.20.30.40")]
    [InlineData("pin = 4821", "pin = 4821")]
    public void Decrypted_text_is_known_elsewhere(string secret, string pasted)
    {
        var known = new DecryptedText();
        known.Learn("~/.private", ".private", $"[user]\n{secret.Replace("@@", Value)}\n");
        Assert.Contains(Scan($"[user]\n{pasted.Replace("@@", Value)}\n", known), found => found.Line == 2);
    }

    [Fact]
    public void The_commonplace_lines_of_a_decrypted_text_are_not()
    {
        const string text = """
            #!/usr/bin/env bash
            # Settings for this machine
            [user]
            [credential "https://github.com"]
            Host *
            Host github.com
                AddKeysToAgent yes
                ServerAliveInterval 120
                IdentityFile ~/.ssh/id_ed25519
                PreferredAuthentications publickey
                StrictHostKeyChecking accept-new
                KexAlgorithms curve25519-sha256@libssh.org
            set number
            set backspace=indent,eol,start
            filetype plugin indent on
            export EDITOR=nvim
            export HISTSIZE=32768
            export LANG=en_US.UTF-8
            export TERM=xterm-256color
            export PATH="$HOME/.local/bin:$PATH"
            alias ll='ls -la'
            defaultBranch = main
            helper = osxkeychain
            region = us-east-1
            "enabled": true,
            """;
        var known = new DecryptedText();
        known.Learn("~/.private", ".private", text);
        Assert.Empty(Scan(text, known).Select(found => text.Split('\n')[found.Line - 1]));
    }

    private static List<Suspect> Scan(string text, DecryptedText? known = null) =>
        Scan(Encoding.UTF8.GetBytes(text), known);

    private static List<Suspect> Scan(byte[] bytes, DecryptedText? known = null) =>
        SecretScan.Of(AbsPath.From("/home/.rc"), new MemoryStream(bytes), known).Suspects;
}
