namespace DemogPipeline.Tables.Reading.Labels;

/// <summary>Unicode's decomposition of the small Latin and Russian letters. The program runs without the globalisation library, which would know it.</summary>
internal static class Accents
{
    // The combining marks, then pairs of a composed letter and the letter under those marks. Of letters with two marks, Vietnamese's are here.
    private static readonly (string Marks, string Pairs)[] Table =
    [
        ("\u0300", "àaèeìiòoùuǹnẁwỳy"),
        ("\u0301", "áaéeíióoúuýyćcĺlńnŕrśsźzǵgḱkḿmṕpẃw"),
        ("\u0302", "âaêeîiôoûuĉcĝgĥhĵjŝsŵwŷyẑz"),
        ("\u0303", "ãañnõoĩiũuṽvẽeỹy"),
        ("\u0308", "äaëeïiöoüuÿyḧhẅwẍxẗtёе"),
        ("\u030a", "åaůuẘwẙy"),
        ("\u0327", "çcģgķkļlņnŗrşsţtȩeḑdḩh"),
        ("\u0304", "āaēeīiōoūuȳyḡg"),
        ("\u0306", "ăaĕeğgĭiŏoŭuйи"),
        ("\u0328", "ąaęeįiųuǫo"),
        ("\u0307", "ċcėeġgżzȧaȯoḃbḋdḟfḣhṁmṅnṗpṙrṡsṫtẇwẋxẏy"),
        ("\u030c", "čcďděeľlňnřršsťtžzǎaǐiǒoǔuǧgǩkǰjȟh"),
        ("\u030b", "őoűu"),
        ("\u031b", "ơoưu"),
        ("\u030f", "ȁaȅeȉiȍoȑrȕu"),
        ("\u0311", "ȃaȇeȋiȏoȓrȗu"),
        ("\u0326", "șsțt"),
        ("\u0325", "ḁa"),
        ("\u0323", "ḅbḍdḥhḳkḷlṃmṇnṛrṣsṭtṿvẉwẓzạaẹeịiọoụuỵy"),
        ("\u0331", "ḇbḏdḵkḻlṉnṟrṯtẕzẖh"),
        ("\u032d", "ḓdḙeḽlṋnṱtṷu"),
        ("\u0330", "ḛeḭiṵu"),
        ("\u032e", "ḫh"),
        ("\u0324", "ṳu"),
        ("\u0309", "ảaẻeỉiỏoủuỷy"),
        ("\u0302\u0301", "ấaếeốo"),
        ("\u0302\u0300", "ầaềeồo"),
        ("\u0302\u0309", "ẩaểeổo"),
        ("\u0302\u0303", "ẫaễeỗo"),
        ("\u0323\u0302", "ậaệeộo"),
        ("\u0306\u0301", "ắa"),
        ("\u0306\u0300", "ằa"),
        ("\u0306\u0309", "ẳa"),
        ("\u0306\u0303", "ẵa"),
        ("\u0323\u0306", "ặa"),
        ("\u031b\u0301", "ớoứu"),
        ("\u031b\u0300", "ờoừu"),
        ("\u031b\u0309", "ởoửu"),
        ("\u031b\u0303", "ỡoữu"),
        ("\u031b\u0323", "ợoựu"),
    ];

    private static readonly Dictionary<char, string> ByLetter = Index();

    /// <summary>The bare letter and then its marks; null where it has none.</summary>
    public static string? Decomposed(char small) => ByLetter.GetValueOrDefault(small);

    private static Dictionary<char, string> Index()
    {
        var byLetter = new Dictionary<char, string>();
        foreach (var (marks, pairs) in Table)
        {
            for (var i = 0; i < pairs.Length; i += 2)
                byLetter[pairs[i]] = pairs[i + 1] + marks;
        }

        return byLetter;
    }
}
