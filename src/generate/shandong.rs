//! The Shandong example: things that the province is known for, with invented weights.

use super::Source;
use crate::input::Rectangles;

pub(crate) const MASK_NAME: &str = "shandong.png";
pub(crate) const MASK: &[u8] = include_bytes!("../../data/shandong.png");
const CITIES: &[u8] = include_bytes!("../../data/shandong-cities.csv");

/// Each tag's relative weight and its cities, the chief one first.
const TAGS: [(&str, u32, &str); 60] = [
    ("Wheat", 900, "Dezhou Liaocheng Heze Weifang"),
    ("Apple", 720, "Yantai Weihai Linyi"),
    ("Beer", 520, "Qingdao"),
    ("Confucius", 440, "Jining"),
    ("Kite", 400, "Weifang"),
    ("Peanut", 380, "Linyi Qingdao Rizhao"),
    ("Oil", 340, "Dongying"),
    ("Peony", 320, "Heze"),
    ("Mount Tai", 280, "Tai'an"),
    ("Springs", 270, "Jinan"),
    ("Garlic", 250, "Linyi Jining Heze"),
    ("Corn", 240, "Dezhou Weifang Liaocheng"),
    ("Cotton", 230, "Binzhou Dongying Heze"),
    ("Pancake", 210, "Linyi Tai'an Zaozhuang"),
    ("Green Tea", 190, "Rizhao Qingdao"),
    ("Kelp", 180, "Weihai Yantai"),
    ("Ceramics", 170, "Zibo"),
    ("Wine", 160, "Yantai Qingdao"),
    ("Jujube", 150, "Binzhou Dezhou Zaozhuang"),
    ("Ginger", 145, "Weifang Laiwu"),
    ("Grand Canal", 140, "Liaocheng Jining Zaozhuang"),
    ("Yellow River", 135, "Dongying Jinan Heze"),
    ("Cherry", 130, "Yantai Tai'an Weifang"),
    ("Peach", 125, "Linyi Tai'an"),
    ("Coal", 120, "Jining Zaozhuang"),
    ("Barbecue", 115, "Zibo"),
    ("Pomegranate", 105, "Zaozhuang"),
    ("Radish", 100, "Weifang"),
    ("Salt", 95, "Binzhou Weifang Dongying"),
    ("Harbour", 90, "Qingdao Rizhao Yantai"),
    ("Chicken", 88, "Dezhou Zaozhuang"),
    ("Gold", 85, "Yantai"),
    ("Steel", 80, "Laiwu Rizhao"),
    ("Lotus", 78, "Jining Jinan"),
    ("Pear", 75, "Yantai Binzhou Liaocheng"),
    ("Oyster", 72, "Weihai Qingdao"),
    ("Scallion", 70, "Jinan"),
    ("Mutton", 68, "Heze Zaozhuang"),
    ("Watermelon", 65, "Weifang Heze Dezhou"),
    ("Sailing", 62, "Qingdao Rizhao"),
    ("Willow", 60, "Linyi Binzhou Jinan"),
    ("Swan", 56, "Weihai Dongying"),
    ("Silk", 54, "Zibo Weifang"),
    ("Donkey", 50, "Liaocheng Dezhou"),
    ("Chestnut", 48, "Tai'an Linyi Rizhao"),
    ("Crab", 46, "Dongying Jining Yantai"),
    ("Opera", 44, "Heze Jinan Dongying"),
    ("Hawthorn", 42, "Linyi Weifang"),
    ("Clam", 40, "Qingdao Rizhao"),
    ("Sun Tzu", 38, "Binzhou"),
    ("Glass", 36, "Zibo Dezhou"),
    ("Tofu", 34, "Tai'an Linyi"),
    ("Rose", 32, "Jinan"),
    ("Mencius", 30, "Jining"),
    ("Fig", 28, "Weihai"),
    ("Walnut", 26, "Tai'an Jinan"),
    ("Gourd", 24, "Liaocheng"),
    ("Reed", 22, "Dongying Jining"),
    ("Yam", 20, "Heze Zibo"),
    ("Ink", 18, "Linyi"),
];

pub(crate) fn cities() -> Rectangles {
    Rectangles::parse("the cities of Shandong", CITIES).expect("a sound embedded table")
}

pub(crate) fn sources(cities: &Rectangles) -> Vec<Source> {
    let number = |name| cities.0.iter().position(|(city, _)| city == name).expect("a listed city");
    let spread = |&(tag, weight, homes): &(&str, u32, &'static str)| {
        Source::spread(tag, weight.into(), homes.split(' ').map(number).collect())
    };
    TAGS.iter().flat_map(spread).collect()
}
