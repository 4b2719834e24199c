using HighwayPricing.Formats.Gtfs;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Tests.Gtfs;

public sealed class FeedFareTests
{
    private const string Legs = "network_id,from_area_id,to_area_id,from_timeframe_group_id,fare_product_id";

    [Theory]
    [InlineData("A", "B", 1)]
    [InlineData("Aton", "Dton", 2)]
    [InlineData("C", "B", 2)]
    [InlineData("A", "F", null)]
    public void Zones_give_fares_and_one_direction_is_enough(string from, string to, int? fare) =>
        Assert.Equal(fare, Version1("one,,1,1,\ntwo,,1,2,").Fare(from, to));

    [Fact]
    public void A_list_has_each_pair_that_the_rules_name() =>
        Assert.Equal(6, FeedFares.List(Version1("one,,1,1,\ntwo,,1,2,").Open()).Pairs.Count);

    [Theory]
    [InlineData("lowest", 1)]
    [InlineData("Highest", 3)]
    [InlineData("tw*", 2)]
    public void Of_several_fares_one_can_be_chosen(string choice, int fare) =>
        Assert.Equal(fare, Version1("one,,1,2,\ntwo,,1,2,\nthree,,1,2,").Fare("A", "C", Choosing(choice)));

    [Theory]
    [InlineData(null, "AmbiguousFare", "'one' at 1 EUR, 'two' at 2 EUR")]
    [InlineData("t*", "AmbiguousFare", "narrower wildcard")]
    [InlineData("Lowst", "FareNotFound", "'Lowst' matches no fare")]
    public void Without_a_clear_choice_the_error_shows_them(string? choice, string id, string part) =>
        Given.Refused(id, () => Version1("one,,1,2,\ntwo,,1,2,\nthree,,1,2,").Fare("A", "C", Choosing(choice))!, part, "-FareChoice");

    [Fact]
    public void A_fare_by_route_is_clear_only_where_one_route_serves_the_trip()
    {
        MadeUpFeed feed = Version1("one,red,,,\nthree,fast,,,", "red:A B C", "fast:A C");

        Assert.Equal(1, feed.Fare("A", "B"));
        Given.Refused("AmbiguousFare", () => feed.Fare("A", "C")!, "more than the two ends", "the route", "-Line");
        Assert.Equal(3, feed.Fare("A", "C", new ReadOptions { Lines = ["fast"] }));
    }

    [Theory]
    [InlineData("two,red,1,3,\ntwo,blue,1,3,", 2)]
    [InlineData("one,red,,,\none,blue,,,", 1)]
    public void A_trip_with_a_change_has_the_fare_that_covers_it(string rules, int fare) =>
        Assert.Equal(fare, Version1(rules, "red:A B C", "blue:C D E").Fare("A", "E"));

    [Theory]
    [InlineData("three,red,,,\nthree,blue,,,", "each leg is paid for")]
    [InlineData("two,,,,1\ntwo,,,,2\ntwo,,,,3", "the zones that it passes through")]
    public void A_fare_that_depends_on_the_way_is_refused(string rules, string part) => Given.Refused(
        "UnsupportedFare", () => Version1(rules, "red:A B C", "blue:C D E").Fare("A", "E", Choosing("Lowest"))!, "more than the two ends", part);

    [Fact]
    public void A_fare_without_rules_is_flat_where_no_other_holds()
    {
        MadeUpFeed feed = Version1("", "red:A B C", "fast:C F");
        feed["fare_attributes"] = "fare_id,price\nflat,1.5";
        Assert.Equal(1.5m, feed.Fare("A", "F"));

        (feed["fare_attributes"], feed["fare_rules"]) = ("fare_id,price\nflat,1.5\nextra,4", "fare_id,route_id\nextra,fast");
        Assert.Equal((1.5m, 4m), (feed.Fare("A", "C"), feed.Fare("C", "F")));
    }

    [Fact]
    public void Each_side_of_a_station_on_a_boundary_has_its_own_fares()
    {
        MadeUpFeed feed = Version1("one,,1,1,\ntwo,,1,2,", "red:A B D", "red:D C A");
        feed["stops"] = "stop_id,stop_name,zone_id\nA,Quay,1\nB,Border,1\nC,Border,2\nD,Heath,2";

        Assert.Equal((1, 2), (feed.Fare("Quay", "B"), feed.Fare("Quay", "C")));
        Given.Refused("AmbiguousFare", () => feed.Fare("Quay", "Border")!, "a station that lies in several");
        Assert.Equal(6, FeedFares.List(feed.Open()).Pairs.Count);
    }

    [Fact]
    public void Platforms_with_zones_of_their_own_are_one_station()
    {
        MadeUpFeed feed = Version1("two,,a,b,\ntwo,,c,a,", "red:A B", "red:C A");
        feed["stops"] = "stop_id,stop_name,zone_id\nA,Quay,a\nB,Cross,b\nC,Cross,c";

        Assert.Equal([2m, 2m], FeedFares.List(feed.Open()).Pairs.Select(pair => pair.Value));
    }

    [Fact]
    public void An_id_that_is_spelt_two_ways_gets_a_warning()
    {
        static string Warnings(MadeUpFeed feed) => Given.Warnings(options => feed.Fare("A", "C", options with { FareChoice = "Lowest" }));

        Assert.Contains("the zone '2.', and it is '2'", Warnings(Version1("two,,1,2.,")), StringComparison.Ordinal);
        Assert.Contains("the route 'RED'", Warnings(Version1("two,RED,1,2,")), StringComparison.Ordinal);
        Assert.Contains("the network 'Rednet'", Warnings(Version2("\nRednet,in,mid,,two")), StringComparison.Ordinal);
    }

    [Fact]
    public void Two_currencies_are_never_compared()
    {
        MadeUpFeed feed = Version1("");
        feed["fare_attributes"] = "fare_id,price,currency_type\neuro,2,EUR\nfranc,3,CHF";

        Given.Refused("AmbiguousFare", () => feed.Fare("A", "B", Choosing("Lowest"))!, "is in CHF");
        Assert.Equal(3, feed.Fare("A", "B", Choosing("franc")));
    }

    [Fact]
    public void A_feed_without_fares_says_so() => Given.Refused("MissingFare", () => new MadeUpFeed("red:A B").Fare("A", "B")!, "has no fares");

    [Theory]
    [InlineData("\n,in,in,,one\n,in,out,,two", "A", "F", 2)]
    [InlineData("\nrednet,in,in,all,one\nbluenet,in,in,all,two", "A", "B", 1)]
    [InlineData("\n,in,out,,two\n,,,,one", "C", "D", 1)]
    [InlineData("\n,in,out,,two\n,,,,one", "A", "B", null)]
    [InlineData(",rule_priority\n,in,out,,two,1\n,,,,one,", "A", "B", 1)]
    [InlineData(",rule_priority\n,in,out,,two,1\n,,,,one,", "A", "F", 2)]
    public void Areas_networks_and_priorities_give_fares(string rules, string from, string to, int? fare) =>
        Assert.Equal(fare, Version2(rules).Fare(from, to));

    [Fact]
    public void A_platform_is_in_the_area_of_its_station()
    {
        MadeUpFeed feed = Version2("\n,in,out,,two");
        (feed["stops"], feed["stop_areas"]) = ("stop_id,parent_station\nP,\nA,P\nB,\nC,\nD,\nE,\nF,", "area_id,stop_id\nin,P\nout,F");

        Assert.Equal(2, feed.Fare("A", "F"));
    }

    [Theory]
    [InlineData("peak", 2)]
    [InlineData("one", 1)]
    public void A_fare_by_the_time_needs_a_choice(string choice, int fare)
    {
        MadeUpFeed feed = Version2(",rule_priority\n,,,peak,two,1\n,,,,one,0");

        Given.Refused("AmbiguousFare", () => feed.Fare("A", "B")!, "on the time", "'two/peak' at 2");
        Assert.Equal(fare, feed.Fare("A", "B", Choosing(choice)));
    }

    [Fact]
    public void A_product_for_everyone_is_for_a_chosen_category_too()
    {
        MadeUpFeed feed = Version2("\n,in,out,,split\n,in,in,,one");

        Assert.Equal((4, 1), (feed.Fare("A", "F", Choosing("child")), feed.Fare("A", "B", Choosing("child"))));
    }

    [Fact]
    public void A_flat_fare_for_each_leg_holds_for_a_trip_only_if_changes_are_free()
    {
        MadeUpFeed feed = Version2("\n,,,,two", "red:A B C", "blue:C D");
        Given.Refused("UnsupportedFare", () => feed.Fare("A", "D")!, "each leg");

        feed["fare_transfer_rules"] = "from_leg_group_id,to_leg_group_id,fare_transfer_type\n,,0";
        Assert.Equal(2, feed.Fare("A", "D"));
    }

    private static ReadOptions Choosing(string? choice) => new() { FareChoice = choice };

    /// <summary>The fare three allows no change.</summary>
    private static MadeUpFeed Version1(string rules, params string[] trips) => new(trips.Length > 0 ? trips : ["red:A B C D E F"])
    {
        ["fare_attributes"] = "fare_id,price,currency_type,transfers\none,1.00,EUR,\ntwo,2,EUR,\nthree,3,EUR,0",
        ["fare_rules"] = $"fare_id,route_id,origin_id,destination_id,contains_id\n{rules}",
    };

    /// <summary>It has a fare of version 1 as well, which must give way.</summary>
    private static MadeUpFeed Version2(string rules, params string[] trips) => new(trips.Length > 0 ? trips : ["red:A B C D E F"])
    {
        ["fare_attributes"] = "fare_id,price\nold,99",
        ["fare_products"] = "fare_product_id,rider_category_id,amount,currency\none,,1,EUR\ntwo,,2,EUR\nsplit,adult,8,EUR\nsplit,child,4,EUR",
        ["stop_areas"] = "area_id,stop_id\nin,A\nin,B\nmid,C\nmid,D\nout,E\nout,F",
        ["fare_leg_rules"] = Legs + rules,
    };
}
